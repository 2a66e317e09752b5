import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Provider } from '../../../../shared/gateways/providers.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { Moment } from '../../ui/dates.tsx';
import { Facts } from '../../ui/facts.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notifyFailure } from '../../ui/notify.ts';

interface StoredKeysProps {
  provider: Provider;
  facts: [string, string][];
  onReplace: () => void;
}

export function StoredKeys({ provider, facts, onReplace }: StoredKeysProps): ReactNode {
  const test = trpc.settings.testConnection.useMutation({ onError: notifyFailure });
  return (
    <>
      <Facts facts={facts} />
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
