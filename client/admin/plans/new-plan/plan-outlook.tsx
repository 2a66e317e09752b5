import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { SchedulePreview } from '../../plan-changes/schedule-preview.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { scheduleOf, type TypedPlan } from './typed-plan.ts';

const NEXT_STEPS: Record<TypedPlan['collection'], string> = {
  automatic:
    'It has a link where they review the plan, authorize it and add a payment method. The plan is pending, and nothing is charged, until they do.',
  manual: 'The plan is active at once. On each due date they get another e-mail, with a link to pay.',
};

/** What the terms come to, as they are typed. */
export function PlanOutlook({ typed }: { typed: TypedPlan }): ReactNode {
  const { org } = useSession();
  const schedule = scheduleOf(typed, org);
  const email = typed.payer.email.trim();
  return (
    <Stack gap="lg" pos="sticky" top="var(--sticky-top)">
      <Section title="Schedule">
        {schedule ? (
          <SchedulePreview label="Installments" after={schedule} currency={org.currency} />
        ) : (
          <Text c="dimmed">The schedule appears here once the terms are complete.</Text>
        )}
      </Section>
      <Section title="What the payer is sent">
        <Text>
          An e-mail with this schedule goes to {email ? <b>{email}</b> : 'the payer'}.{' '}
          {NEXT_STEPS[typed.collection]}
        </Text>
      </Section>
    </Stack>
  );
}
