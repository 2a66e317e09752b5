import type { ReactNode } from 'react';
import { planLabelOf } from '../../../shared/payments/describe-change.ts';
import type { ProposalView } from '../../../shared/payments/plan-change-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import { Facts } from '../../ui/facts.tsx';
import { linesOf, ScheduleTable } from '../../ui/schedule-table.tsx';

type Proposal = NonNullable<ProposalView['proposal']>;

export function ProposedTerms({ proposal, locale }: { proposal: Proposal; locale: string }): ReactNode {
  const { planName, planKind, currency, methodDescription, before, after } = proposal;
  const formats = formatsOf(locale, currency);
  const isEndless = Boolean(after.at(-1)?.repeats);
  const feeCents = (isEndless ? after.slice(-1) : after).reduce((sum, line) => sum + (line.feeCents ?? 0), 0);
  return (
    <>
      <Facts
        facts={{
          [planLabelOf(planKind)]: planName,
          'Left to pay': !isEndless && formats.money(sumCents(after)),
          [isEndless ? 'Processing fee, each time' : 'Processing fees, on top']:
            feeCents > 0 && formats.money(feeCents),
          'Payment method': methodDescription,
        }}
      />
      {before.length > 0 && (
        <ScheduleTable caption="Current schedule" lines={linesOf(before, formats, planKind)} />
      )}
      <ScheduleTable caption="New schedule" lines={linesOf(after, formats, planKind)} />
    </>
  );
}
