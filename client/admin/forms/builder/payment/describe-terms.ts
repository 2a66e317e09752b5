import { isRestricted } from '../../../../../shared/forms/eligibility.ts';
import type { TemplateSettings } from '../../../../../shared/forms/template-schemas.ts';
import { countPayments, FREQUENCY_LABELS, rhythmOf } from '../../../../../shared/plans/frequency.ts';
import type { Formats } from '../../../../../shared/platform/formats.ts';
import { formatPercent } from '../../../../../shared/platform/percent.ts';

/** "20% down, then 6 monthly payments" */
export function describeTerms(terms: TemplateSettings | null, formats: Formats): string {
  if (!terms) return 'The terms are not complete';
  if (!terms.allowPaymentPlan) return 'Payment in full only';
  const { downPaymentBasisPoints: share, downPaymentAmountCents: amountCents } = terms;
  const down = share === null ? formats.money(amountCents ?? 0) : formatPercent(share);
  const payments = describePayments(terms, formats);
  const text = [
    terms.downPaymentRequired ? `${down} down, then ${payments}` : payments,
    dependsOnOrder(terms) && 'some orders only',
    isRestricted(terms) && 'some people only',
  ]
    .filter(Boolean)
    .join(' · ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function describePayments(terms: TemplateSettings, { money, date }: Formats): string {
  const { frequency, fixedDates, sharesBasisPoints, installmentAmountCents: eachCents } = terms;
  const count = fixedDates.length || sharesBasisPoints.length || terms.installmentCount;
  const end = fixedDates.at(-1) ?? terms.endDate;
  const pace =
    frequency === 'every_n_days'
      ? `every ${terms.intervalDays ?? 1} days`
      : FREQUENCY_LABELS[frequency].toLowerCase();
  const uncounted = eachCents === null ? pace : `${money(eachCents)} ${pace}`;
  const payments = count && eachCents === null ? countPayments(count, rhythmOf(terms)) : uncounted;
  return end ? `${payments}, paid by ${date(end)}` : payments;
}

export function dependsOnOrder(terms: TemplateSettings): boolean {
  const { allowPaymentPlan, optionIds, minQuantity, minTotalCents, maxTotalCents } = terms;
  return (
    allowPaymentPlan && (optionIds.length > 0 || (minQuantity ?? minTotalCents ?? maxTotalCents) !== null)
  );
}
