import { NO_CHOICES } from '../../../../../shared/forms/order.ts';
import type { PlanOption } from '../../../../../shared/forms/payment-option-schemas.ts';
import { planOptionOf } from '../../../../../shared/forms/payment-options.ts';
import type { Region } from '../../../../../shared/forms/template-problems.ts';
import type { TemplateSettings } from '../../../../../shared/forms/template-schemas.ts';
import { planScheduleOf } from '../../../../../shared/plans/plan-schedule.ts';
import { formatsOf } from '../../../../../shared/platform/formats.ts';
import type { Cents } from '../../../../../shared/platform/money.ts';

/** The plan that an eligible payer would be offered today for this total, or why there would be none. */
export function outlookOf(
  terms: TemplateSettings,
  totalAmountCents: Cents,
  { today, currency, locale }: Region,
): { plan: PlanOption } | { reason: string } {
  const { money } = formatsOf(locale, currency);
  const { minTotalCents, maxTotalCents } = terms;
  if (minTotalCents !== null && totalAmountCents < minTotalCents)
    return { reason: `it is only for totals of ${money(minTotalCents)} or more` };
  if (maxTotalCents !== null && totalAmountCents > maxTotalCents)
    return { reason: `it is only for totals of ${money(maxTotalCents)} or less` };

  const enrolling = { totalAmountCents, choices: NO_CHOICES, today, currency };
  if (!planScheduleOf(terms, enrolling)) {
    const hasEnd = terms.endDate !== null || terms.frequency === 'fixed_dates';
    return {
      reason: hasEnd ? 'its end date is too close or has passed' : 'it would take too many installments',
    };
  }
  const plan = planOptionOf(terms, enrolling, '');
  if (!plan) return { reason: 'the order is too small to divide in this way' };
  return plan.dueTodayCents < totalAmountCents
    ? { plan }
    : { reason: 'these terms leave nothing for later, so payers can only pay in full' };
}
