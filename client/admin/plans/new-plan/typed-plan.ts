import type { UseFormReturnType } from '@mantine/form';
import { NO_CHOICES } from '../../../../shared/forms/order.ts';
import type { TemplateView } from '../../../../shared/forms/template-schemas.ts';
import { type NewPlanInput, newPlanInput } from '../../../../shared/payments/plan-change-schemas.ts';
import { evenSchedule, type ScheduledInstallment } from '../../../../shared/plans/build-schedule.ts';
import { planDatesOf } from '../../../../shared/plans/plan-dates.ts';
import { downPaymentOf } from '../../../../shared/plans/plan-schedule.ts';
import { addMonths, type CalendarDate, laterOf } from '../../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { CURRENCIES, type Currency } from '../../../../shared/platform/money.ts';
import type { ParsedAmount } from '../../../../shared/platform/parse-amount.ts';
import { problemsIn, Refusal } from '../../api/failure.ts';
import { amountText, readAmount } from '../../ui/fields/amount-input.tsx';

/** Its keys are the procedure's, so that the server's messages land beside their fields. */
export interface TypedPlan {
  payer: { name: string; email: string; phone: string };
  name: string;
  purpose: string;
  totalAmountCents: string;
  downPaymentAmountCents: string;
  installmentCount: string;
  frequency: string;
  intervalDays: string;
  firstDueDate: string;
  collection: 'automatic' | 'manual';
  fundId: string;
  categoryId: string;
  campaignId: string;
}

export type PlanForm = UseFormReturnType<TypedPlan>;

export function blankPlan(payer: TypedPlan['payer'], today: CalendarDate): TypedPlan {
  return {
    payer,
    name: '',
    purpose: 'fee',
    totalAmountCents: '',
    downPaymentAmountCents: '',
    installmentCount: '',
    frequency: 'monthly',
    intervalDays: '',
    firstDueDate: addMonths(today, 1),
    collection: 'automatic',
    fundId: '',
    categoryId: '',
    campaignId: '',
  };
}

/** A plan that staff create is an even split at a regular interval, so only such templates can start one. */
export function canStartFrom({
  isActive,
  allowPaymentPlan,
  split,
  frequency,
  firstInstallmentAmountCents,
}: TemplateView): boolean {
  return (
    isActive &&
    allowPaymentPlan &&
    split === 'even' &&
    frequency !== 'fixed_dates' &&
    firstInstallmentAmountCents === null
  );
}

export function termsOf(template: TemplateView, today: CalendarDate): Omit<TypedPlan, 'payer'> {
  const { totalAmountCents, currency } = template;
  const textOf = (amountCents: number | null): string =>
    amountCents ? amountText(amountCents, currency) : '';
  const { dates } = planDatesOf(
    template,
    NO_CHOICES,
    today,
    template.installmentCount ?? LIMITS.installments,
  );
  return {
    name: template.name,
    purpose: template.purpose,
    totalAmountCents: textOf(totalAmountCents),
    downPaymentAmountCents: textOf(downPaymentOf(template, totalAmountCents ?? 0)),
    installmentCount: String(dates.length || ''),
    frequency: template.frequency,
    intervalDays: String(template.intervalDays ?? ''),
    firstDueDate: laterOf(dates[0] ?? today, today),
    collection: template.autoCharge ? 'automatic' : 'manual',
    fundId: template.fundId ?? '',
    categoryId: template.categoryId ?? '',
    campaignId: template.campaignId ?? '',
  };
}

function readDownPayment({ downPaymentAmountCents: text }: TypedPlan, currency: Currency): ParsedAmount {
  return readAmount(text.trim() || '0', currency);
}

function untyped(typed: TypedPlan, currency: Currency): Record<string, unknown> {
  const total = readAmount(typed.totalAmountCents, currency);
  const down = readDownPayment(typed, currency);
  return {
    ...typed,
    totalAmountCents: 'error' in total ? null : total.amountCents,
    downPaymentAmountCents: 'error' in down ? null : down.amountCents,
    installmentCount: Number(typed.installmentCount),
    intervalDays: typed.frequency === 'every_n_days' ? Number(typed.intervalDays) : undefined,
    autoCharge: typed.collection === 'automatic',
    fundId: typed.fundId || null,
    categoryId: typed.categoryId || null,
    campaignId: typed.campaignId || null,
  };
}

/** Throws with a message for each field that is wrong. */
export function readPlan(typed: TypedPlan, currency: Currency, requestKey: string): NewPlanInput {
  const { data, error } = newPlanInput.safeParse({ ...untyped(typed, currency), requestKey });
  if (data) return data;
  const total = readAmount(typed.totalAmountCents, currency);
  const down = readDownPayment(typed, currency);
  throw new Refusal('Check the marked fields.', {
    ...problemsIn(error),
    ...('error' in total && { totalAmountCents: total.error }),
    ...('error' in down && { downPaymentAmountCents: down.error }),
  });
}

const scheduleTerms = newPlanInput.pick({
  totalAmountCents: true,
  downPaymentAmountCents: true,
  installmentCount: true,
  frequency: true,
  intervalDays: true,
  firstDueDate: true,
});

/** Null until the terms make a schedule that can be charged. */
export function scheduleOf(
  typed: TypedPlan,
  { currency, today }: { currency: Currency; today: CalendarDate },
): ScheduledInstallment[] | null {
  const { data: terms } = scheduleTerms.safeParse(untyped(typed, currency));
  if (!terms) return null;
  const { totalAmountCents, downPaymentAmountCents: amountCents, installmentCount } = terms;
  if (totalAmountCents - amountCents < installmentCount * CURRENCIES[currency].minimumCents) return null;
  const down = amountCents > 0 ? [{ installmentNumber: 0, amountCents, dueDate: today }] : [];
  return [...down, ...evenSchedule(totalAmountCents - amountCents, terms)];
}
