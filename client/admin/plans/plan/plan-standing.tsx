import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { describePause, planNounOf } from '../../../../shared/payments/describe-change.ts';
import { dateIn } from '../../../../shared/platform/calendar.ts';
import { type Formats, formatsOf } from '../../../../shared/platform/formats.ts';
import { payerNoun, type Plan } from '../../api/plan.ts';
import { useSession } from '../../api/session.ts';
import { OverpaymentRefund } from '../../contributions/refund/overpayment-refund.tsx';
import { Notice } from '../../ui/notice.tsx';

/** Why a plan is not simply running, and what happens next. */
export function PlanStanding({ plan }: { plan: Plan }): ReactNode {
  const { locale, timeZone } = useSession().org;
  const formats = formatsOf(locale, plan.currency);
  const stop = describeStop(plan, formats, timeZone);
  const trouble = describeTrouble(plan, formats);
  return (
    <>
      {stop && <Notice tone="info">{stop}</Notice>}
      {plan.cancelOn && !plan.canceledAt && !plan.completedAt && (
        <Notice tone="info">
          This gift is canceled from {formats.date(plan.cancelOn)}. Nothing is charged on that day or after
          it.
        </Notice>
      )}
      {trouble && <Notice tone="warning">{trouble}</Notice>}
      {plan.orderTotalCents < plan.totalAmountCents && <LoweredTotal plan={plan} money={formats.money} />}
    </>
  );
}

function LoweredTotal({ plan, money }: { plan: Plan; money: Formats['money'] }): ReactNode {
  const lowered = `The order’s total was lowered to ${money(plan.orderTotalCents)}, below what had been settled.`;
  if (plan.overpaidCents === 0) return <Notice tone="info">{lowered}</Notice>;
  return (
    <Notice tone="warning">
      <Group justify="space-between" gap="xs">
        <span>
          {lowered} The payer has paid {money(plan.overpaidCents)} too much.
        </span>
        <OverpaymentRefund plan={plan} />
      </Group>
    </Notice>
  );
}

function describeStop(plan: Plan, { money, date }: Formats, timeZone: string): string | null {
  const { status, canceledAt, cancelReason, pausedUntil } = plan;
  if (status === 'canceled') {
    const day = canceledAt ? ` on ${date(dateIn(timeZone, new Date(canceledAt)))}` : '';
    const reason = cancelReason ? ` Reason: ${cancelReason}` : '';
    if (plan.kind !== 'installments')
      return `This gift was canceled${day}. What was given is kept, and nothing is owed.${reason}`;
    return `This plan was canceled${day}, and ${money(plan.canceledAmountCents)} will not be collected.${reason}`;
  }
  if (status === 'paused') {
    const end = pausedUntil ? date(pausedUntil) : 'someone resumes it';
    if (plan.kind !== 'installments') return `This gift is paused until ${end}. ${describePause(plan.kind)}`;
    return `This plan is paused until ${end}. Nothing is charged meanwhile, and payments that fall in the pause move later when it resumes.`;
  }
  if (status !== 'pending') return null;
  return plan.needsAuthorization
    ? `This ${planNounOf(plan.kind)} waits for the ${payerNoun(plan)} to authorize it and add a payment method, by the link in their e-mail. Nothing is charged until they do.`
    : `This ${planNounOf(plan.kind)} starts once its first payment has cleared or the ${payerNoun(plan)} has verified their bank account, which can take several business days. Nothing more is charged until then.`;
}

function describeTrouble(plan: Plan, { date }: Formats): string | null {
  const { status } = plan;
  if (status === 'pending' || status === 'canceled') return null;
  if (plan.needsAuthorization && plan.authorization) {
    return 'Nothing more is charged until the payer accepts the authorization again. It lapses when a payment is disputed or returned, or when a bank replaces the card with another brand.';
  }
  if (status === 'failed') {
    return 'A payment was declined and will not be tried again by itself. With their update link, the payer can pay or change their payment method.';
  }
  if (status === 'paused' || !plan.pastDue) return null;

  const retryDate = plan.installments.find((each) => each.status === 'failed')?.nextRetryDate;
  return retryDate
    ? `A payment was declined. It will be tried again on ${date(retryDate)}.`
    : `${plan.kind === 'installments' ? 'An installment' : 'A gift'} is past its due date and has not been paid.`;
}
