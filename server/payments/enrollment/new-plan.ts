import { withFee } from '../../../shared/forms/covered-fee.ts';
import type { PlanOption } from '../../../shared/forms/payment-option-schemas.ts';
import { calendarDate } from '../../../shared/platform/calendar.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { blankPlan } from '../../plans/blank-plan.ts';
import { type Ledger, withNextChargeDate } from '../../plans/ledger.ts';
import { newInstallment } from '../../plans/new-installment.ts';
import type { Submission } from '../../plans/submissions/tables.ts';
import type { Plan } from '../../plans/tables.ts';
import type { Agreement, Purchase } from './tables.ts';

interface Enrollment {
  /**
   * The plan takes its checkout's id. The plan's id is in every later idempotency key, so a restored database must
   * arrive at the same id.
   */
  id: string;
  agreement: Agreement;
  purchase: Purchase;
  option: PlanOption;
  submission: Submission;
  method: PaymentMethod | null;
  status: 'pending' | 'active';
}

/** The plan that an agreement describes, with nothing paid yet. */
export function newPlan({ id, agreement, purchase, option, submission, method, status }: Enrollment): Ledger {
  const now = submission.createdAt;
  const schedule = option.installments.map(
    ({ installmentNumber, amountCents, dueDate, feeCents, repeats }) => ({
      installmentNumber,
      amountCents,
      dueDate,
      repeats,
      // A recurring gift's first fee is counted in today's charge, but this line also stands for all later gifts, so
      // its fee is worked out again.
      feeCents: repeats ? withFee({ amountCents }, purchase).feeCents : feeCents,
    }),
  );
  const lastDay = schedule[0]?.repeats?.endDate;
  const plan: Plan = {
    ...blankPlan(submission.orgId, schedule, now),
    id,
    templateId: purchase.templateId,
    formId: submission.formId,
    formSubmissionId: submission.id,
    personId: submission.personId,
    donorName: submission.payerName,
    donorEmail: submission.payerEmail,
    donorPhone: submission.payerPhone,
    name: purchase.name,
    kind: purchase.kind,
    endDate: lastDay ? calendarDate(lastDay) : null,
    purpose: purchase.purpose,
    collection: option.autoCharge ? 'automatic' : 'manual',
    totalAmountCents: option.totalAmountCents,
    downPaymentAmountCents: option.downPaymentAmountCents,
    frequency: option.frequency,
    intervalCount: option.intervalCount,
    anchorDate: option.anchorDate,
    chargeDaysBefore: option.chargeDaysBefore,
    isDynamicShrink: purchase.isDynamicShrink,
    feeBasisPoints: purchase.feeBasisPoints,
    feeFixedCents: purchase.feeFixedCents,
    currency: purchase.currency,
    fundId: purchase.fundId,
    categoryId: purchase.categoryId,
    campaignId: purchase.campaignId,
    paymentMethodId: method?.id ?? null,
    allowCard: purchase.methodTypes.includes('card'),
    allowAch: purchase.methodTypes.includes('us_bank_account'),
    reminderDaysBefore: purchase.reminderDaysBefore,
    maxRetryAttempts: purchase.maxRetryAttempts,
    status,
    authorizationAccepted: true,
    authorizationText: option.authorizationText,
    authorizationSchedule: schedule,
    authorizationAcceptedAt: new Date(agreement.acceptedAt),
    authorizationIp: agreement.ip,
  };
  return withNextChargeDate({ plan, installments: schedule.map((each) => newInstallment(plan, each, now)) });
}
