import { buildSchedule, type ScheduledInstallment } from './build-schedule.ts';
import { type CalendarDate, firstOfNextMonth } from './calendar.ts';
import { METHOD_TYPES, type MethodType } from './describe-method.ts';
import { type Cents, cents, type Currency, sumCents } from './money.ts';
import type { PaymentOption, PlanOption } from './schemas/payment-option.ts';
import type { TemplateSettings } from './schemas/template.ts';

export function defaultAuthorizationText(autoCharge: boolean, platformName: string): string {
  const promise = autoCharge
    ? `I authorize this organization and ${platformName} to charge my selected payment method according to the payment schedule shown above.`
    : 'I agree to pay this organization according to the payment schedule shown above.';
  return `${promise} I understand that I may contact the organization with questions about this payment plan.`;
}

/** The ways to pay that a valid template offers today. The builder's preview and the checkout both come from here. */
export function paymentOptionsOf(
  template: TemplateSettings,
  today: CalendarDate,
  platformName: string,
): PaymentOption[] {
  const { totalAmountCents } = template;
  const full: PaymentOption = { kind: 'full', totalAmountCents, dueTodayCents: totalAmountCents };
  if (!template.allowPaymentPlan) return [full];

  const plan = planOptionOf(template, today, platformName);
  // A plan that leaves nothing for later is payment in full, whatever the template calls it.
  if (plan.dueTodayCents === totalAmountCents) return [full];
  return template.allowPayInFull ? [full, plan] : [plan];
}

export function methodTypesOf(
  { allowCard, allowAch }: { allowCard: boolean; allowAch: boolean },
  currency: Currency,
): MethodType[] {
  const allowed: Record<MethodType, boolean> = {
    card: allowCard,
    us_bank_account: allowAch && currency === 'USD',
  };
  return METHOD_TYPES.filter((type) => allowed[type]);
}

export function downPaymentOf(template: TemplateSettings): Cents {
  return (template.downPaymentRequired ? template.downPaymentAmountCents : null) ?? cents(0);
}

function planOptionOf(template: TemplateSettings, today: CalendarDate, platformName: string): PlanOption {
  const { totalAmountCents, installmentCount, frequency, autoCharge } = template;
  const downPaymentAmountCents = downPaymentOf(template);
  const anchorDate = anchorDateOf(template, today);
  const installments = buildSchedule({
    totalAmountCents,
    downPaymentAmountCents,
    installmentCount,
    frequency,
    anchorDate,
    firstPeriod: template.startTiming === 'immediate' && downPaymentAmountCents > 0 ? 1 : 0,
  }).map((installment) => dueNoEarlierThan(today, installment));

  return {
    kind: 'plan',
    totalAmountCents,
    downPaymentAmountCents,
    dueTodayCents: cents(downPaymentAmountCents + sumCents(installments.filter((each) => each.dueToday))),
    frequency,
    anchorDate,
    installments,
    autoCharge,
    authorizationText: template.authorizationText ?? defaultAuthorizationText(autoCharge, platformName),
  };
}

function anchorDateOf({ startTiming, startDate }: TemplateSettings, today: CalendarDate): CalendarDate {
  if (startTiming === 'first_of_next_month') return firstOfNextMonth(today);
  return (startTiming === 'specific_date' ? startDate : null) ?? today;
}

/** Someone who joins after a fixed start date owes the missed installments today, and still ends on time. */
function dueNoEarlierThan(
  today: CalendarDate,
  installment: ScheduledInstallment,
): PlanOption['installments'][number] {
  const dueToday = installment.dueDate <= today;
  return { ...installment, dueDate: dueToday ? today : installment.dueDate, dueToday };
}
