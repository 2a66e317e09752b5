import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { CredentialField, ProviderSummary } from '../../../../shared/gateways/provider-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';
import { SecretInput } from '../../ui/fields/secret-input.tsx';

interface KeysFormProps {
  provider: ProviderSummary;
  fields: CredentialField[];
  onSaved: (result: { verified: boolean }) => void;
  onCancel: (() => void) | undefined;
}

/** Only the server knows how a provider's keys look, so it checks them, and its messages appear beside the fields. */
export function KeysForm({ provider, fields, onSaved, onCancel }: KeysFormProps): ReactNode {
  const connect = trpc.org.connectProvider.useMutation();
  const form = useForm({ initialValues: Object.fromEntries(fields.map(({ name }) => [name, ''])) });

  function save(typed: Record<string, string>): Promise<void> {
    const keys = Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim()));
    return connect.mutateAsync({ provider: provider.name, keys }).then(onSaved);
  }
  return (
    <Form form={form} submitLabel={`Connect ${provider.title}`} onSubmit={save} onCancel={onCancel}>
      {fields.map(({ name, label, placeholder, role }) => {
        const input = {
          label: role === 'webhookSecret' ? `${label} (optional)` : label,
          placeholder,
          ...form.getInputProps(name),
        };
        // A secret is marked as new, or a browser would fill in the user's own password.
        return role === 'publishableKey' ? (
          <TextInput key={name} autoComplete="off" {...input} />
        ) : (
          <SecretInput key={name} autoComplete="new-password" {...input} />
        );
      })}
    </Form>
  );
}
