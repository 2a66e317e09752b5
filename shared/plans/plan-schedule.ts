import type { Choices } from '../forms/order-schemas.ts';
import type { TemplateSettings } from '../forms/template-schemas.ts';
import type { CalendarDate } from '../platform/calendar.ts';
import { LIMITS } from '../platform/limits.ts';
import { type Cents, cents, CURRENCIES, type Currency, sumCents } from '../platform/money.ts';
import { percentOf } from '../platform/percent.ts';
import { buildSchedule, type ScheduledInstallment, type SplitRule } from './build-schedule.ts';
import { planDatesOf } from './plan-dates.ts';

export interface PlanSchedule {
  anchorDate: CalendarDate;
  downPaymentAmountCents: Cents;
  /** Empty when the down payment is the whole total. */
  installments: ScheduledInstallment[];
}

export interface EnrollmentInput {
  totalAmountCents: Cents;
  choices: Choices;
  today: CalendarDate;
  currency: Currency;
}

export function downPaymentOf(template: TemplateSettings, totalAmountCents: number): Cents {
  const { downPaymentRequired, downPaymentBasisPoints, downPaymentAmountCents } = template;
  if (!downPaymentRequired) return cents(0);
  return downPaymentBasisPoints === null
    ? (downPaymentAmountCents ?? cents(0))
    : percentOf(totalAmountCents, downPaymentBasisPoints);
}

/**
 * The schedule that a template gives an order today. Returns null if the plan no longer fits into the template's dates.
 */
export function planScheduleOf(template: TemplateSettings, enrollment: EnrollmentInput): PlanSchedule | null {
  const { totalAmountCents, choices, today, currency } = enrollment;
  const downPaymentAmountCents = cents(Math.min(downPaymentOf(template, totalAmountCents), totalAmountCents));
  const balanceCents = totalAmountCents - downPaymentAmountCents;
  if (balanceCents === 0) return { anchorDate: today, downPaymentAmountCents, installments: [] };

  const split = splitOf(template);
  const count = countOf(template, balanceCents, CURRENCIES[currency].minimumCents);
  const { anchorDate, dates } = planDatesOf(
    template,
    choices,
    today,
    Math.min(count ?? Infinity, LIMITS.installments),
  );
  // An even split adapts to fewer dates. Fixed amounts and percentages need a date for every installment.
  const fits = dates.length > 0 && (template.split === 'even' || dates.length === count);
  if (!fits || (template.frequency !== 'fixed_dates' && template.endDate && template.endDate < today))
    return null;

  const ahead = dates.filter((date) => date >= today);
  if (template.lateJoin === 'collect_today' || ahead.length === dates.length)
    return { anchorDate, downPaymentAmountCents, installments: buildSchedule(balanceCents, dates, split) };
  if (ahead.length === 0) return null;
  const installments =
    template.split === 'even'
      ? buildSchedule(balanceCents, ahead, split)
      : spreadMissed(buildSchedule(balanceCents, dates, split), ahead);
  return { anchorDate, downPaymentAmountCents, installments };
}

function splitOf({
  split,
  firstInstallmentAmountCents,
  installmentAmountCents,
  sharesBasisPoints,
}: TemplateSettings): SplitRule {
  if (split === 'percentages') return { sharesBasisPoints };
  return {
    firstAmountCents: firstInstallmentAmountCents,
    eachAmountCents: split === 'fixed_amount' ? installmentAmountCents : null,
  };
}

/** Returns the number of installments, or null if only the end date limits it. */
function countOf(template: TemplateSettings, balanceCents: number, minimumCents: number): number | null {
  const { split, frequency, installmentAmountCents: eachCents } = template;
  if (split === 'percentages') return template.sharesBasisPoints.length;
  const most = frequency === 'fixed_dates' ? template.fixedDates.length : template.installmentCount;
  if (split === 'even' || !eachCents) return most;

  // A last amount that is too small to charge by itself is added to the installment before it.
  const restCents = balanceCents - (template.firstInstallmentAmountCents ?? eachCents);
  const needed = 1 + Math.max(0, Math.ceil((restCents - minimumCents + 1) / eachCents));
  return Math.min(needed, most ?? Infinity);
}

/** Each remaining installment keeps its own amount, and takes an even part of the installments that were missed. */
function spreadMissed(onTime: ScheduledInstallment[], ahead: CalendarDate[]): ScheduledInstallment[] {
  const kept = onTime.slice(-ahead.length);
  return buildSchedule(sumCents(onTime) - sumCents(kept), ahead).map((part, index) => ({
    ...part,
    amountCents: cents(part.amountCents + (kept[index]?.amountCents ?? 0)),
  }));
}
