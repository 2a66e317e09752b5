import { TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { stripeKeys } from '../../../../shared/orgs/org-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';
import { SecretInput } from '../../ui/fields/secret-input.tsx';

const BLANK = { publishableKey: '', secretKey: '', webhookSecret: '' };

const typedKeys = z.preprocess(
  (keys: typeof BLANK) => ({ ...keys, webhookSecret: keys.webhookSecret.trim() || null }),
  stripeKeys,
);

interface StripeKeysFormProps {
  onSaved: (result: { verified: boolean }) => void;
  onCancel: (() => void) | undefined;
}

export function StripeKeysForm({ onSaved, onCancel }: StripeKeysFormProps): ReactNode {
  const connect = trpc.org.connectStripe.useMutation();
  const form = useForm({ initialValues: BLANK, validate: schemaResolver(typedKeys) });
  return (
    <Form
      form={form}
      submitLabel="Connect Stripe"
      onSubmit={(keys) => connect.mutateAsync(typedKeys.parse(keys)).then(onSaved)}
      onCancel={onCancel}
    >
      <TextInput
        label="Publishable key"
        placeholder="pk_…"
        autoComplete="off"
        {...form.getInputProps('publishableKey')}
      />
      {/* Marked as new, or a browser would fill in the user's own password. */}
      <SecretInput
        label="Secret key"
        placeholder="sk_…"
        autoComplete="new-password"
        {...form.getInputProps('secretKey')}
      />
      <SecretInput
        label="Webhook signing secret (optional)"
        placeholder="whsec_…"
        autoComplete="new-password"
        {...form.getInputProps('webhookSecret')}
      />
    </Form>
  );
}
