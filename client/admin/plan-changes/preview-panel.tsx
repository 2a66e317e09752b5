import { Button, Group, List, Stack, Text, Title } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import type { ChangeType } from '../../../shared/payments/plan-change-schemas.ts';
import type { Plan } from '../api/plan.ts';
import { Money } from '../ui/money.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/query-state.tsx';
import { SchedulePreview } from './schedule-preview.tsx';
import type { LivePreview } from './use-preview.ts';

/** What has become of an installment that the change takes off the schedule. */
const DROPPED_AS: Partial<Record<ChangeType, string>> = {
  cancel: 'Canceled',
  skip: 'Forgiven',
  forgive: 'Forgiven',
  recordPayment: 'Paid',
};

interface PreviewPanelProps {
  live: LivePreview;
  plan: Plan;
}

export function PreviewPanel({ live, plan }: PreviewPanelProps): ReactNode {
  const titleId = useId();
  return (
    <Stack
      component="section"
      aria-labelledby={titleId}
      aria-busy={live.isLoading}
      flex={{ sm: 3 }}
      miw={0}
      gap="sm"
      p={{ base: 'sm', sm: 'md' }}
      bg="gray.0"
      bdrs="var(--card-radius)"
    >
      <Title order={3} id={titleId}>
        What will happen
      </Title>
      {live.shown ? <Consequences {...live.shown} plan={plan} /> : <NoPreview {...live} />}
    </Stack>
  );
}

function Consequences(props: NonNullable<LivePreview['shown']> & { plan: Plan }): ReactNode {
  const { change, preview } = props;
  const { currency, kind } = props.plan;
  const isRecurring = kind === 'recurring';
  const hasDates = change.type !== 'pause' || change.until !== null;
  return (
    <>
      <List size="sm" spacing={4} aria-live="polite">
        {preview.effects.map((effect) => (
          <List.Item key={effect}>{effect}</List.Item>
        ))}
      </List>
      {hasDates && (
        <SchedulePreview
          label="Resulting schedule"
          before={preview.before}
          after={preview.after}
          droppedAs={isRecurring && change.type === 'skip' ? 'Skipped' : DROPPED_AS[change.type]}
          currency={currency}
        />
      )}
      {!isRecurring && (
        <Group justify="space-between">
          <Text fw={600}>Left to pay</Text>
          <Text fw={600}>
            <Money cents={preview.remainingAmountCents} currency={currency} />
          </Text>
        </Group>
      )}
    </>
  );
}

function NoPreview({ isLoading, refusal, refresh }: LivePreview): ReactNode {
  if (isLoading) return <Loading />;
  if (!refusal) return <Text c="dimmed">The result appears here once the details are complete.</Text>;
  return (
    <>
      <Notice tone="error">{refusal}</Notice>
      <Button variant="default" size="xs" w="fit-content" onClick={refresh}>
        Check again
      </Button>
    </>
  );
}
