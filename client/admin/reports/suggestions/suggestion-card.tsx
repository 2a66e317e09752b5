import { Button, Group, List, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { SuggestionRow } from '../../../../shared/reports/suggestion-schemas.ts';
import { SUGGESTION_KINDS, type SuggestionKind } from '../../../../shared/reports/suggestions.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { Fold } from '../../ui/fold.tsx';
import { notifying } from '../../ui/notify.ts';
import { TextLink } from '../../ui/text-link.tsx';
import { ApproveGift } from './approve-gift.tsx';
import { Evidence } from './evidence.tsx';

const WORDING: Record<SuggestionKind, { advice: string; rows: string }> = {
  unusual_failures: {
    advice: 'Look for a common cause, such as one bank or a change at your payment provider.',
    rows: 'Declined charges',
  },
  unusual_refunds: { advice: 'Check that each of them was meant.', rows: 'Refunds' },
  payday_retries: {
    advice: 'A retry on the day after payday is more likely to find the money there.',
    rows: 'Declined charges',
  },
  recurring_gift: {
    advice: 'An agreement shows what to expect, and when a gift is missed.',
    rows: 'Their gifts',
  },
  plan_at_risk: {
    advice: 'Get in touch, or send an update link from the plan’s page.',
    rows: 'What happened',
  },
};

interface Props {
  suggestion: SuggestionRow;
  isDismissed: boolean;
}

export function SuggestionCard({ suggestion, isDismissed }: Props): ReactNode {
  const { kind, subject, about, reasons } = suggestion;
  const can = useCan();
  const person = kind === 'recurring_gift' && can('people.view') && PATHS.person(subject);
  const to = kind === 'plan_at_risk' ? PATHS.plan(subject) : person;
  return (
    <Paper component="article" bd="var(--line)" radius="var(--card-radius)" p={{ base: 'md', sm: 'lg' }}>
      <Stack gap={6}>
        <Title order={2}>{SUGGESTION_KINDS[kind]}</Title>
        <Text>{to ? <TextLink to={to}>{about}</TextLink> : about}</Text>
        <List size="sm" listStyleType="disc" aria-label="Reasons">
          {reasons.map((reason) => (
            <List.Item key={reason}>{reason}</List.Item>
          ))}
        </List>
        <Text c="dimmed">{WORDING[kind].advice}</Text>
        <Fold label={WORDING[kind].rows}>
          <Evidence kind={kind} subject={subject} label={WORDING[kind].rows} />
        </Fold>
        <Decisions suggestion={suggestion} isDismissed={isDismissed} />
      </Stack>
    </Paper>
  );
}

function Decisions({ suggestion, isDismissed }: Props): ReactNode {
  const { kind, subject, about, gift } = suggestion;
  const can = useCan();
  const dismiss = trpc.suggestions.dismiss.useMutation(notifying('Dismissed.'));
  const restore = trpc.suggestions.restore.useMutation(notifying('It is open again.'));
  const toggle = isDismissed ? restore : dismiss;
  return (
    <Group justify="flex-end" gap="xs">
      {can('payment_plans.edit') && (
        <Button
          variant="default"
          size="xs"
          loading={toggle.isPending}
          onClick={() => toggle.mutate({ kind, subject })}
        >
          {isDismissed ? 'Bring back' : 'Dismiss'}
        </Button>
      )}
      {kind === 'payday_retries' && can('settings.manage') && (
        <Button component={Link} to={PATHS.paymentSettings} size="xs">
          Choose a payday
        </Button>
      )}
      {gift && can('payment_plans.create') && <ApproveGift personId={subject} donor={about} gift={gift} />}
    </Group>
  );
}
