import { Text } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { mayUseDirectDebit } from '../../../../shared/gateways/providers.ts';
import { goCardlessKeys } from '../../../../shared/orgs/org-schemas.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { SecretInput } from '../../ui/fields/secret-input.tsx';
import { Fold } from '../../ui/fold.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { ReceivedEvents } from './received-events.tsx';
import { StoredKeys } from './stored-keys.tsx';

const BLANK = { accessToken: '', webhookSecret: '' };

const typedKeys = z.preprocess(
  (keys: typeof BLANK) => ({ ...keys, webhookSecret: keys.webhookSecret.trim() || null }),
  goCardlessKeys,
);

function describeConnection(account: { livemode: boolean } | null): string {
  if (!account)
    return 'Not connected. To take Direct Debits, create a read-write access token under Developers in your GoCardless dashboard.';
  return account.livemode
    ? 'Connected. Direct Debits move real money.'
    : 'Connected with a sandbox token. No real money moves.';
}

export function GoCardlessSection(): ReactNode {
  const { org } = useSession();
  const { gocardless } = org;
  const [isReplacing, replacing] = useDisclosure();
  const [saved, setSaved] = useState<{ verified: boolean } | null>(null);
  if (!gocardless && !mayUseDirectDebit(org)) return null;
  return (
    <Section
      title="GoCardless"
      description={describeConnection(gocardless)}
      action={gocardless && <StatusBadge status={gocardless.livemode ? 'live' : 'test'} />}
    >
      {gocardless && !isReplacing ? (
        <>
          {saved?.verified && (
            <Notice tone="success">GoCardless accepted the token. Your forms now offer Direct Debit.</Notice>
          )}
          {saved?.verified === false && (
            <Notice tone="warning">
              The token is saved, but GoCardless could not be asked whether it works.
            </Notice>
          )}
          <StoredKeys
            provider="gocardless"
            facts={[
              ['Access token', 'Stored encrypted, and never shown'],
              ['Webhook secret', gocardless.hasWebhookSecret ? 'Stored encrypted' : 'Not set'],
            ]}
            onReplace={replacing.open}
          />
          {!gocardless.hasWebhookSecret && (
            <Notice tone="warning">
              Without a webhook secret, every event from GoCardless is refused: failures show up late, and a
              canceled Direct Debit only at its next payment. Copy the endpoint’s secret, then choose Replace
              keys.
            </Notice>
          )}
        </>
      ) : (
        <TokenForm
          onCancel={gocardless ? replacing.close : undefined}
          onSaved={(result) => {
            setSaved(result);
            replacing.close();
          }}
        />
      )}
      <Text c="dimmed">
        Add this address as a webhook endpoint in GoCardless, so that its news shows up here at once.
      </Text>
      <Copyable label="Copy GoCardless address" text={org.goCardlessWebhookUrl} />
      {gocardless && !org.stripe && (
        <Fold label="Events received">
          <ReceivedEvents />
        </Fold>
      )}
    </Section>
  );
}

function TokenForm({
  onSaved,
  onCancel,
}: {
  onSaved: (result: { verified: boolean }) => void;
  onCancel: (() => void) | undefined;
}): ReactNode {
  const connect = trpc.org.connectGoCardless.useMutation();
  const form = useForm({ initialValues: BLANK, validate: schemaResolver(typedKeys) });
  return (
    <Form
      form={form}
      submitLabel="Connect GoCardless"
      onSubmit={(keys) => connect.mutateAsync(typedKeys.parse(keys)).then(onSaved)}
      onCancel={onCancel}
    >
      <SecretInput
        label="Access token"
        placeholder="live_…"
        autoComplete="new-password"
        {...form.getInputProps('accessToken')}
      />
      <SecretInput
        label="Webhook secret (optional)"
        autoComplete="new-password"
        {...form.getInputProps('webhookSecret')}
      />
    </Form>
  );
}
