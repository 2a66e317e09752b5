import type { ReactNode } from 'react';
import { type Formats, formatsOf } from '../../../shared/formats.ts';
import { sumCents } from '../../../shared/money.ts';
import type { ProposalView } from '../../../shared/schemas/plan-change.ts';
import { Facts } from '../../ui/facts.tsx';
import { linesOf, ScheduleTable } from '../../ui/schedule-table.tsx';

type Proposal = NonNullable<ProposalView['proposal']>;

function describeNext([next]: Proposal['after'], { money, date }: Formats): string | null {
  return next ? `${money(next.amountCents)} on ${date(next.dueDate)}` : null;
}

export function ProposedTerms({ proposal, locale }: { proposal: Proposal; locale: string }): ReactNode {
  const { planName, currency, methodDescription, before, after } = proposal;
  const formats = formatsOf(locale, currency);
  return (
    <>
      <Facts
        strong="New next payment"
        facts={{
          Plan: planName,
          'Left to pay': formats.money(sumCents(after)),
          'Payment method': methodDescription,
          'Current next payment': describeNext(before, formats),
          'New next payment': describeNext(after, formats),
        }}
      />
      <details className="pl-fold">
        <summary>See your current schedule</summary>
        <ScheduleTable caption="Current schedule" lines={linesOf(before, formats)} />
      </details>
      <ScheduleTable caption="New schedule" lines={linesOf(after, formats)} />
    </>
  );
}
