import type { ContributionRow, RefundInput } from '../../../../shared/plans/contribution-schemas.ts';
import { formatMoney } from '../../../../shared/platform/money.ts';
import type { Plan } from '../../api/plan.ts';

interface Refund extends Pick<RefundInput, 'treatment'> {
  amountCents: number;
  payment: ContributionRow;
  plan: Plan | null;
}

/** Exactly what confirming will do, a sentence for each effect. */
export function describeRefund({ amountCents, treatment, payment, plan }: Refund, locale: string): string[] {
  const money = (amount: number): string => formatMoney(amount, payment.currency, locale);
  const overpaidCents = Math.min(amountCents, payment.overpaidCents);
  const feeCents = Math.max(
    0,
    Math.min(amountCents, payment.coveredFeeCents - (payment.refundableCents - amountCents)),
  );
  const takenCents = amountCents - overpaidCents - feeCents;
  const onPlan = ({ remainingAmountCents: balance, status, kind }: Plan): string => {
    if (kind === 'recurring')
      return treatment === 'forgiven' || status === 'canceled'
        ? 'It is not collected again, and later gifts are not affected.'
        : `${money(takenCents)} is collected again.`;
    if (status === 'canceled') return 'The plan stays canceled, and nothing becomes owed.';
    return treatment === 'forgiven'
      ? `${money(takenCents)} is forgiven, so the plan’s balance stays at ${money(balance)}.`
      : `The plan${status === 'completed' ? ' reopens, and its' : '’s'} balance rises from ${money(balance)} to ${money(balance + takenCents)}. The extra ${money(takenCents)} is due after its last installment.`;
  };
  const isErased = plan?.donorEmail === null;
  return [
    payment.offlineMethod
      ? `You hand ${money(amountCents)} back yourself. Pledgeline only records it, and moves no money.`
      : `${money(amountCents)} goes back to ${payment.methodDescription ?? 'the payment method that paid it'}, usually within five to ten business days.`,
    overpaidCents > 0 &&
      `${money(overpaidCents)} was overpaid, so giving it back changes nothing that is owed.`,
    feeCents > 0 && `That includes ${money(feeCents)} that the payer added for processing fees.`,
    plan && takenCents > 0 && onPlan(plan),
    `${isErased ? '' : `${payment.personName} is told by e-mail. `}A refund cannot be undone.`,
  ].filter((effect) => typeof effect === 'string');
}
