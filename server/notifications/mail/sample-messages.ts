import { NIL } from 'uuid';
import { defaultAuthorizationText } from '../../../shared/forms/payment-options.ts';
import type { EmailKind } from '../../../shared/notifications/email-kinds.ts';
import { addDays, addMonths, firstOfNextMonth } from '../../../shared/platform/calendar.ts';
import { cents, CURRENCIES } from '../../../shared/platform/money.ts';
import { declarationWording } from '../../../shared/tax/gift-aid.ts';
import { lastTaxYear } from '../../../shared/tax/statement-years.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { maskEmail } from './mask-email.ts';
import type { MessageOf } from './messages.ts';

/** One message of each kind about a made-up plan. Its links lead nowhere. */
export function sampleMessages(app: App, org: Organization): { [Kind in EmailKind]: MessageOf<Kind> } {
  const { currency } = org;
  const today = todayAt(app, org);
  const amountCents = cents(100 * 10 ** CURRENCIES[currency].decimals);
  const times = (count: number): typeof amountCents => cents(count * amountCents);
  const schedule = [1, 2, 3].map((number) => ({
    installmentNumber: number,
    amountCents,
    dueDate: addMonths(today, number),
  }));

  const year = lastTaxYear(org.country, today);
  const methodDescription = 'Visa ending in 4242';
  const payment = { amountCents, dueDate: addMonths(today, 1) };
  const plan = { planId: NIL, planName: 'Sample plan', payerName: 'Sample Payer', currency };
  const aboutPayment = {
    payerName: plan.payerName,
    description: 'Sample plan: installment 1 of 3',
    amountCents,
    currency,
  };
  const failure = { ...plan, ...payment, methodDescription, reason: 'The card has insufficient funds.' };
  const option = {
    kind: 'plan' as const,
    totalAmountCents: times(4),
    dueTodayCents: amountCents,
    downPaymentAmountCents: amountCents,
    frequency: 'monthly' as const,
    intervalCount: 1,
    chargeDaysBefore: 0,
    feeTodayCents: cents(0),
    anchorDate: today,
    installments: schedule.map((line) => ({ ...line, dueToday: false })),
    autoCharge: true,
    authorizationText: defaultAuthorizationText(true, org.platformName),
  };
  const change = { type: 'changeNextDate', date: payment.dueDate, moveRest: true } as const;
  const standing = { balanceCents: times(2), nextPayment: payment, rescheduled: false, note: null };
  return {
    plan_confirmation: {
      kind: 'plan_confirmation',
      ...plan,
      option,
      methodDescription,
      acceptedAt: app.clock.now().toISOString(),
      note: null,
    },
    plan_invitation: { kind: 'plan_invitation', ...plan, schedule, needsAuthorization: true },
    receipt: {
      kind: 'receipt',
      ...aboutPayment,
      ...standing,
      receiptNumber: 0,
      purpose: 'fee',
      receivedOn: today,
      methodDescription,
    },
    reminder: { kind: 'reminder', ...plan, ...payment, methodDescription, isAutomatic: true },
    payment_due: { kind: 'payment_due', ...plan, ...payment },
    payment_pending: { kind: 'payment_pending', ...aboutPayment, verificationUrl: null },
    payment_failed: { kind: 'payment_failed', ...failure, remedy: 'stopped', nextRetryDate: null },
    payment_in_full_failed: {
      kind: 'payment_in_full_failed',
      ...aboutPayment,
      reason: 'The account has insufficient funds.',
    },
    card_expiring: {
      kind: 'card_expiring',
      ...plan,
      methodDescription,
      lastDay: addDays(firstOfNextMonth(today), -1),
    },
    authorization_needed: { kind: 'authorization_needed', ...plan, methodDescription },
    plan_changed: { kind: 'plan_changed', ...plan, change, schedule, balanceCents: times(3) },
    change_proposed: { kind: 'change_proposed', ...plan, changeId: NIL, change, schedule },
    refund: { kind: 'refund', ...aboutPayment, methodDescription, owedAgainOn: null, isOffline: false },
    plan_completed: { kind: 'plan_completed', ...plan, paidCents: times(4) },
    new_link: { kind: 'new_link', ...plan },
    address_changed: {
      kind: 'address_changed',
      personId: NIL,
      maskedAddress: maskEmail('payer@example.org'),
    },
    method_replaced: { kind: 'method_replaced', ...plan, methodDescription },
    method_changed: { kind: 'method_changed', change: 'added', payerName: plan.payerName, methodDescription },
    statement: {
      kind: 'statement',
      personId: NIL,
      payerName: plan.payerName,
      year,
      issuedOn: today,
      isCorrected: false,
      gifts: [1, 2, 3].map((month) => ({
        receivedOn: addMonths(year.startsOn, month),
        description: 'Sample gift',
        currency,
        paidCents: amountCents,
        amountCents,
      })),
    },
    portal_link: { kind: 'portal_link' },
    gift_aid: {
      kind: 'gift_aid',
      change: 'declared',
      personId: NIL,
      payerName: plan.payerName,
      homeAddress: '1 Sample Street, Leeds, LS1 4AP',
      charityName: org.name,
      source: 'portal',
      wording: declarationWording(org.name, 'future'),
      declaredOn: today,
      coversFrom: today,
      canceledFrom: null,
      isVerified: true,
    },
    email_code: { kind: 'email_code', encryptedCode: app.secrets.encrypt('000000', org.id) },
    plan_failed_notice: {
      kind: 'plan_failed_notice',
      ...failure,
      payerEmail: 'payer@example.org',
      balanceCents: times(3),
      tryCount: 4,
    },
    attention: { kind: 'attention', counts: { dispute: 1 } },
    invitation: { kind: 'invitation', invitationId: NIL, roleName: 'Finance' },
    password_reset: {
      kind: 'password_reset',
      encryptedUrl: app.secrets.encrypt(`${app.config.frontendUrl}/set-password/sample`, org.id),
    },
  };
}
