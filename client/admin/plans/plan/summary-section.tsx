import { Progress, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeRhythm } from '../../../../shared/plans/frequency.ts';
import { type Plan, regularInstallments } from '../../api/plan.ts';
import { Day, DayOf } from '../../ui/dates.tsx';
import { Money } from '../../ui/money.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { standingOf } from './installment-lines.ts';

export function SummarySection({ plan }: { plan: Plan }): ReactNode {
  if (plan.kind === 'recurring') return <RecurringSummary plan={plan} />;
  const { currency } = plan;
  // Money that went back because the total was lowered is booked as forgiven, but was never owed.
  const forgivenAmountCents = Math.max(
    0,
    plan.forgivenAmountCents - (plan.totalAmountCents - plan.orderTotalCents),
  );
  const isCanceled = plan.status === 'canceled';
  const isPledge = plan.kind === 'one_off';
  const count = !isPledge && <Text c="dimmed">{describeProgress(plan)}</Text>;
  return (
    <Section title="Summary" action={count}>
      <SimpleGrid component="dl" cols={{ base: 2, sm: forgivenAmountCents > 0 ? 5 : 4 }} m={0}>
        <Figure label={isPledge ? 'Pledged' : 'Total'}>
          <Money cents={plan.orderTotalCents} currency={currency} />
        </Figure>
        <Figure label={isPledge ? 'Given' : 'Paid'}>
          <Money cents={plan.paidAmountCents} currency={currency} />
        </Figure>
        {forgivenAmountCents > 0 && (
          <Figure label="Forgiven">
            <Money cents={forgivenAmountCents} currency={currency} />
          </Figure>
        )}
        <Figure label={isCanceled ? 'Not collected' : 'Remaining'}>
          <Money
            cents={isCanceled ? plan.canceledAmountCents : plan.remainingAmountCents}
            currency={currency}
          />
        </Figure>
        <KeyDate plan={plan} />
      </SimpleGrid>
      <Progress
        aria-label="Share of the total that is settled"
        value={Math.floor((100 * (plan.paidAmountCents + plan.forgivenAmountCents)) / plan.totalAmountCents)}
        transitionDuration={400}
      />
    </Section>
  );
}

/** It has no total to measure progress against. */
function RecurringSummary({ plan }: { plan: Plan }): ReactNode {
  const { currency, endDate, cancelOn } = plan;
  const lastDay = cancelOn ?? endDate;
  return (
    <Section title="Summary">
      <SimpleGrid component="dl" cols={{ base: 2, sm: 4 }} m={0}>
        <Figure label="Gift">
          <Money cents={plan.installmentAmountCents} currency={currency} />{' '}
          <Text span c="dimmed" fw={400} display="inline-block">
            {describeRhythm(plan)}
          </Text>
        </Figure>
        <Figure label="Given so far">
          <Money cents={plan.paidAmountCents} currency={currency} />
        </Figure>
        <KeyDate plan={plan} />
        {!plan.canceledAt && !plan.completedAt && (
          <Figure label={cancelOn ? 'Canceled from' : 'Ends'}>
            {lastDay ? <Day date={lastDay} /> : 'No end date'}
          </Figure>
        )}
      </SimpleGrid>
    </Section>
  );
}

function describeProgress(plan: Plan): string {
  const standings = regularInstallments(plan).map(standingOf);
  const countOf = (wanted: string): number => standings.filter((standing) => standing === wanted).length;
  const paid = `${countOf('paid')} of ${standings.length} installments paid`;
  return countOf('forgiven') > 0 ? `${paid}, ${countOf('forgiven')} forgiven` : paid;
}

function KeyDate({ plan }: { plan: Plan }): ReactNode {
  const { status, pausedUntil, nextChargeDate } = plan;
  const endedAt = plan.canceledAt ?? plan.completedAt;
  if (endedAt) {
    return (
      <Figure label={status === 'canceled' ? 'Canceled' : 'Completed'}>
        <DayOf instant={endedAt} />
      </Figure>
    );
  }
  if (status === 'paused') {
    return <Figure label="Resumes">{pausedUntil ? <Day date={pausedUntil} /> : 'No date set'}</Figure>;
  }
  return (
    <Figure label={plan.collection === 'manual' ? 'Next due' : 'Next charge'}>
      {nextChargeDate ? <Day date={nextChargeDate} /> : 'None'}
    </Figure>
  );
}

function Figure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text component="dt" c="dimmed">
        {label}
      </Text>
      <Text component="dd" fz={{ base: 18, sm: 22 }} fw={600}>
        {children}
      </Text>
    </div>
  );
}
