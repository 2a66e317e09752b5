import type { ReactNode } from 'react';
import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import { chargeToday, coveredFeesOf } from '../../../shared/forms/option-charges.ts';
import type { FullOption, PlanOption } from '../../../shared/forms/payment-option-schemas.ts';
import { describeChargeDay, describeInstallments } from '../../../shared/plans/frequency.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import { minus } from '../../../shared/platform/money.ts';
import { Facts } from '../../ui/facts.tsx';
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
  const feeCents = coveredFeesOf(option);
  const lines = option.installments.map((each) => ({
    what: `${each.installmentNumber} of ${option.installments.length}`,
    when: each.dueToday ? today : date(each.dueDate),
    amount: money(chargeOf(each)),
  }));
  const feeToday =
    option.feeTodayCents > 0
      ? [{ what: 'Processing fee', when: today, amount: money(option.feeTodayCents) }]
      : [];
  const dueNow = option.installments.length - later.length;
  lines.splice(dueNow, 0, ...feeToday);
  return (
    <>
      <Facts
        strong={today}
        facts={{
          Total: money(option.totalAmountCents),
          'Processing fees, on top': feeCents > 0 && money(feeCents),
          [today]: money(chargeToday(option)),
          'Remaining balance': money(option.totalAmountCents - option.dueTodayCents),
          Plan: describeInstallments(later, option, money),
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
          ? `Each payment is charged automatically ${describeChargeDay(option.chargeDaysBefore)}.`
          : 'On each date we e-mail you a link to pay.'}{' '}
        {feeCents > 0 && 'Later payments are shown with their processing fee. '}There is no interest and no
        late fee.
      </p>
    </>
  );
}

/** `today` is what to call the amount that is collected. */
export function fullFacts(
  option: FullOption,
  { money }: Formats,
  today: string,
): Record<string, string | false> {
  const { totalAmountCents, discountCents, feeTodayCents } = option;
  return {
    Price: discountCents + feeTodayCents > 0 && money(totalAmountCents + discountCents),
    'Discount for paying in full': discountCents > 0 && money(minus(discountCents)),
    'Processing fee': feeTodayCents > 0 && money(feeTodayCents),
    [today]: money(chargeToday(option)),
  };
}
