import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { ATTENTION, adviceOn } from '../../../shared/notifications/attention.ts';
import { useSession } from '../api/session.ts';
import { PATHS } from '../paths.ts';
import { DayOf, Moment } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { AttentionActions } from './attention-actions.tsx';
import type { Item } from './use-attention.ts';

export function AttentionItem({ item }: { item: Item }): ReactNode {
  const { title, severity } = ATTENTION[item.kind];
  const advice = adviceOn(item.kind, useSession().org.providers);
  const { amountCents, currency, detail } = item;
  return (
    <Paper component="article" bd="var(--line)" radius="var(--card-radius)" p={{ base: 'md', sm: 'lg' }}>
      <Stack gap={6}>
        <Group justify="space-between" align="flex-start" wrap="nowrap">
          <Group gap="2px 8px">
            <Title order={2}>{title}</Title>
            <Group gap={8} wrap="nowrap">
              <StatusBadge status={severity} />
              {item.isLate && <StatusBadge status="late" />}
            </Group>
          </Group>
          {amountCents !== null && currency && (
            <Text fw={600} size="md" lh={1.4}>
              <Money cents={amountCents} currency={currency} />
            </Text>
          )}
        </Group>
        <Concerning item={item} />
        {detail && <Text>{detail}</Text>}
        <Text c="dimmed">{advice}</Text>
        <Group justify="space-between" gap="sm" mt={6}>
          <Text size="xs" c="dimmed">
            {item.assigneeName ? `Assigned to ${item.assigneeName}` : 'Not assigned'} · Due{' '}
            <Moment instant={item.dueAt} /> · Since <DayOf instant={item.raisedAt} />
          </Text>
          <AttentionActions item={item} />
        </Group>
      </Stack>
    </Paper>
  );
}

function Concerning({ item: { planId, planName, submissionId, payerName } }: { item: Item }): ReactNode {
  const to = planId ? PATHS.plan(planId) : submissionId && PATHS.submission(submissionId);
  return (
    to && (
      <Text>
        <TextLink to={to}>{[payerName, planName ?? 'Submission'].filter(Boolean).join(' · ')}</TextLink>
      </Text>
    )
  );
}
