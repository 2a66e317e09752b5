import { Progress, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Day, DayOf } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { Section } from '../ui/section.tsx';
import { type Plan, regularInstallments } from './plan.ts';

export function SummarySection({ plan }: { plan: Plan }): ReactNode {
  const { currency, forgivenAmountCents, nextChargeDate, completedAt } = plan;
  const installments = regularInstallments(plan);
  const paidCount = installments.filter(({ status }) => status === 'paid').length;
  const count = (
    <Text c="dimmed">
      {paidCount} of {installments.length} installments paid
    </Text>
  );
  return (
    <Section title="Summary" action={count}>
      <SimpleGrid component="dl" cols={{ base: 2, sm: forgivenAmountCents > 0 ? 5 : 4 }} m={0}>
        <Figure label="Total">
          <Money cents={plan.totalAmountCents} currency={currency} />
        </Figure>
        <Figure label="Paid">
          <Money cents={plan.paidAmountCents} currency={currency} />
        </Figure>
        {forgivenAmountCents > 0 && (
          <Figure label="Forgiven">
            <Money cents={forgivenAmountCents} currency={currency} />
          </Figure>
        )}
        <Figure label="Remaining">
          <Money cents={plan.remainingAmountCents} currency={currency} />
        </Figure>
        {completedAt ? (
          <Figure label="Completed">
            <DayOf instant={completedAt} />
          </Figure>
        ) : (
          <Figure label={plan.collection === 'manual' ? 'Next due' : 'Next charge'}>
            {nextChargeDate ? <Day date={nextChargeDate} /> : 'None'}
          </Figure>
        )}
      </SimpleGrid>
      <Progress
        aria-label="Share of the total that is settled"
        value={Math.floor((100 * (plan.paidAmountCents + forgivenAmountCents)) / plan.totalAmountCents)}
        transitionDuration={400}
      />
    </Section>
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
