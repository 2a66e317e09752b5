import { METHOD_TYPES, type MethodType } from '../gateways/describe-method.ts';
import { rhythmOf } from '../plans/frequency.ts';
import { type EnrollmentInput, planScheduleOf } from '../plans/plan-schedule.ts';
import { addDays, laterOf } from '../platform/calendar.ts';
import {
  type Cents,
  cents,
  CURRENCIES,
  type Currency,
  MAX_AMOUNT_CENTS,
  sumCents,
} from '../platform/money.ts';
import { percentOf } from '../platform/percent.ts';
import { chargeOf, feeOn, type FeeRate, NO_FEE, withFee } from './covered-fee.ts';
import type { Choices } from './order-schemas.ts';
import type { FullOption, PlanOption } from './payment-option-schemas.ts';
import type { TemplateSettings } from './template-schemas.ts';

export function defaultAuthorizationText(autoCharge: boolean, platformName: string): string {
  const promise = autoCharge
    ? `I authorize this organization and ${platformName} to charge my selected payment method according to the payment schedule shown above.`
    : 'I agree to pay this organization according to the payment schedule shown above.';
  return `${promise} I understand that I may contact the organization with questions about this payment plan.`;
}

export function methodTypesOf(
  { allowCard, allowAch }: { allowCard: boolean; allowAch: boolean },
  currency: Currency,
): MethodType[] {
  const allowed: Record<MethodType, boolean> = {
    card: allowCard,
    us_bank_account: allowAch && currency === 'USD',
    // Direct Debit has no setting here. It is offered beside these methods whenever a provider that takes it is
    // connected.
    bacs_debit: false,
  };
  return METHOD_TYPES.filter((type) => allowed[type]);
}

export function feeRateOf(
  { allowFeeCover, feeBasisPoints, feeFixedCents }: FeeRate & { allowFeeCover: boolean },
  { coversFees }: Choices,
): FeeRate {
  return allowFeeCover && coversFees ? { feeBasisPoints, feeFixedCents } : NO_FEE;
}

export function discountOf(
  { allowPayInFull, discountBasisPoints, discountAmountCents }: TemplateSettings,
  totalAmountCents: number,
): Cents {
  if (!allowPayInFull) return cents(0);
  return discountBasisPoints === null
    ? (discountAmountCents ?? cents(0))
    : percentOf(totalAmountCents, discountBasisPoints);
}

/**
 * Returns the option to pay in full, or null if the amount is too small or too large to charge. The discount is dropped
 * if it would leave too little to charge.
 */
export function fullOptionOf(template: TemplateSettings, enrollment: EnrollmentInput): FullOption | null {
  const { totalAmountCents: priceCents, choices, currency } = enrollment;
  const offeredCents = discountOf(template, priceCents);
  const discountCents =
    priceCents - offeredCents < CURRENCIES[currency].minimumCents ? cents(0) : offeredCents;
  const totalAmountCents = cents(priceCents - discountCents);
  const feeTodayCents = feeOn(totalAmountCents, feeRateOf(template, choices));
  if (!isChargeable({ amountCents: totalAmountCents, feeCents: feeTodayCents }, currency)) return null;
  return { kind: 'full', totalAmountCents, dueTodayCents: totalAmountCents, feeTodayCents, discountCents };
}

/**
 * Returns the option to pay by plan, or null if the installments do not fit the template's dates or a charge would be
 * too small or too large.
 */
export function planOptionOf(
  template: TemplateSettings,
  enrollment: EnrollmentInput,
  platformName: string,
): PlanOption | null {
  const { totalAmountCents, choices, today, currency } = enrollment;
  const { autoCharge } = template;
  const schedule = planScheduleOf(template, enrollment);
  if (!schedule) return null;

  const rate = feeRateOf(template, choices);
  const chargeDaysBefore = autoCharge ? template.chargeDaysBefore : 0;
  const dueByToday = addDays(today, chargeDaysBefore);
  // What is due today is one charge, with one fee.
  const installments = schedule.installments.map((each) =>
    each.dueDate <= dueByToday
      ? { ...each, dueDate: laterOf(each.dueDate, today), dueToday: true }
      : { ...withFee(each, rate), dueToday: false },
  );
  const { downPaymentAmountCents: downCents } = schedule;
  const dueTodayCents = cents(downCents + sumCents(installments.filter(({ dueToday }) => dueToday)));
  const feeTodayCents = feeOn(dueTodayCents, rate);
  const charges = [
    ...installments,
    ...(downCents > 0 ? [{ amountCents: downCents }] : []),
    ...(dueTodayCents > 0 ? [{ amountCents: dueTodayCents, feeCents: feeTodayCents }] : []),
  ];
  if (!charges.every((charge) => isChargeable(charge, currency))) return null;

  return {
    kind: 'plan',
    totalAmountCents,
    dueTodayCents,
    feeTodayCents,
    ...schedule,
    ...rhythmOf(template),
    installments,
    chargeDaysBefore,
    autoCharge,
    authorizationText: template.authorizationText ?? defaultAuthorizationText(autoCharge, platformName),
  };
}

export function isChargeable(
  charge: { amountCents: number; feeCents?: number },
  currency: Currency,
): boolean {
  return charge.amountCents >= CURRENCIES[currency].minimumCents && chargeOf(charge) <= MAX_AMOUNT_CENTS;
}
