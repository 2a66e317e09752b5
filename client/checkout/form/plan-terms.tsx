import type { ReactNode } from 'react';
import { describeInstallments } from '../../../shared/frequency.ts';
import type { PlanOption } from '../../../shared/schemas/payment-option.ts';
import { Facts } from '../../ui/facts.tsx';
import type { Formats } from '../../../shared/formats.ts';
import { ScheduleTable } from '../../ui/schedule-table.tsx';

export function laterInstallments(option: PlanOption): PlanOption['installments'] {
  return option.installments.filter(({ dueToday }) => !dueToday);
}

interface PlanTermsProps {
  option: PlanOption;
  formats: Formats;
  /** What to call the part that is collected at sign-up. */
  today?: string;
}

export function PlanTerms({
  option,
  formats: { money, date },
  today = 'Due today',
}: PlanTermsProps): ReactNode {
  const later = laterInstallments(option);
  const [first, last] = [later.at(0), later.at(-1)];
  const down = { what: 'Down payment', when: today, amount: money(option.downPaymentAmountCents) };
  const lines = option.installments.map(({ installmentNumber, amountCents, dueDate, dueToday }) => ({
    what: `${installmentNumber} of ${option.installments.length}`,
    when: dueToday ? today : date(dueDate),
    amount: money(amountCents),
  }));
  return (
    <>
      <Facts
        strong={today}
        facts={{
          Total: money(option.totalAmountCents),
          [today]: money(option.dueTodayCents),
          'Remaining balance': money(option.totalAmountCents - option.dueTodayCents),
          Plan: describeInstallments(later, option.frequency, money),
          'First scheduled payment': first ? date(first.dueDate) : null,
          'Final payment (estimated)': last && last !== first ? date(last.dueDate) : null,
        }}
      />
      <ScheduleTable
        caption="Payment schedule"
        lines={option.downPaymentAmountCents > 0 ? [down, ...lines] : lines}
      />
      <p className="pl-help">
        {option.autoCharge
          ? 'Each payment is charged automatically on its date.'
          : 'On each date we e-mail you a link to pay.'}{' '}
        There is no interest and no late fee.
      </p>
    </>
  );
}
