import { Button, Group, Loader, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { countOf } from '../../ui/count-of.ts';
import { Moment } from '../../ui/dates.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { TextLink } from '../../ui/text-link.tsx';

const POLL_MS = 1500;

export function SubscriptionsSection(): ReactNode {
  const { data: accounts = [] } = trpc.subscriptions.imports.useQuery(undefined, {
    refetchInterval: ({ state }) =>
      state.data?.some((account) => account.state === 'running') ? POLL_MS : false,
  });
  if (accounts.length === 0) return null;
  return (
    <Section
      title="Existing subscriptions"
      description="Gifts that a provider already charges can be shown here with their history. The provider goes on charging them."
    >
      {accounts.map((account) => (
        <Account key={account.id} account={account} />
      ))}
    </Section>
  );
}

function Account({ account }: { account: Outputs['subscriptions']['imports'][number] }): ReactNode {
  const { id, providerName, state, readCount, giftCount, paymentCount, waitingCount, lastError, finishedAt } =
    account;
  const { locale } = useSession().org;
  const [isAsking, { open, close }] = useDisclosure();
  const start = trpc.subscriptions.import.useMutation({ onSuccess: close, onError: notifyFailure });
  const isRunning = state === 'running' && !lastError;
  return (
    <Stack gap="xs">
      <Group justify="space-between" gap="xs">
        <Stack gap={0} role="status">
          <Text fw={500}>{providerName}</Text>
          {state !== 'not_started' && (
            <Text>
              {countOf(giftCount, 'gift', locale)} and {countOf(paymentCount, 'payment', locale)}.{' '}
              {waitingCount > 0 && (
                <TextLink to={PATHS.review}>{countOf(waitingCount, 'payment', locale)} to review</TextLink>
              )}
            </Text>
          )}
          <Text c="dimmed" size="xs">
            {state === 'not_started' && 'Not read yet.'}
            {state === 'running' &&
              `${countOf(readCount, 'subscription', locale)} read so far. You can leave this page.`}
            {finishedAt && (
              <>
                Kept in step. Last read in full on <Moment instant={finishedAt} />.
              </>
            )}
          </Text>
        </Stack>
        {isRunning ? (
          <Loader size="sm" aria-hidden />
        ) : (
          <Button
            variant="default"
            loading={start.isPending}
            onClick={state === 'not_started' ? open : () => start.mutate({ id })}
          >
            {{ not_started: `Read from ${providerName}`, running: 'Carry on now', done: 'Read again' }[state]}
          </Button>
        )}
      </Group>
      {lastError && (
        <Notice tone="warning">Reading has stopped, and is tried again in a few minutes. {lastError}</Notice>
      )}
      <ConfirmDialog
        isOpen={isAsking}
        title={`Read subscriptions from ${providerName}?`}
        confirmLabel="Read subscriptions"
        progress={start}
        onConfirm={() => start.mutate({ id })}
        onCancel={close}
      >
        Every subscription in this account becomes a recurring gift, and its past payments become
        contributions, which cannot be deleted. No one is charged or e-mailed. Payments from now on are
        receipted.
      </ConfirmDialog>
    </Stack>
  );
}
