import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ProviderSummary, CredentialField } from '../../../../shared/gateways/provider-schemas.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { Moment } from '../../ui/dates.tsx';
import { Facts } from '../../ui/facts.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notifyFailure } from '../../ui/notify.ts';

interface StoredKeysProps {
  provider: string;
  fields: CredentialField[];
  account: NonNullable<ProviderSummary['account']>;
  onReplace: () => void;
}

export function StoredKeys({ provider, fields, account, onReplace }: StoredKeysProps): ReactNode {
  const test = trpc.settings.testConnection.useMutation({ onError: notifyFailure });
  const stored: Record<CredentialField['role'], string> = {
    publishableKey: `Ends in ${account.publishableKey.slice(-4)}`,
    secretKey: 'Stored encrypted, and never shown',
    webhookSecret: account.hasWebhookSecret ? 'Stored encrypted' : 'Not set',
  };
  return (
    <>
      <Facts facts={fields.map(({ label, role }) => [label, stored[role]])} />
      <Group gap="xs">
        <Button variant="default" loading={test.isPending} onClick={() => test.mutate({ provider })}>
          Test connection
        </Button>
        <Button variant="default" onClick={onReplace}>
          Replace keys
        </Button>
      </Group>
      {test.data && <TestResult {...test.data} />}
    </>
  );
}

function TestResult({ works, message, lastWebhookAt }: Outputs['settings']['testConnection']): ReactNode {
  if (!works) return <Notice tone="error">The connection does not work. {message}</Notice>;
  return (
    <Notice tone="success">
      {message}{' '}
      {lastWebhookAt ? (
        <>
          Its last event arrived on <Moment instant={lastWebhookAt} />.
        </>
      ) : (
        'It has not sent any events yet.'
      )}
    </Notice>
  );
}
