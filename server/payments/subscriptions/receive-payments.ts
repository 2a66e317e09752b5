import type { ReviewReason } from '../../../shared/payments/review.ts';
import { dateIn } from '../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { cents } from '../../../shared/platform/money.ts';
import { currency } from '../../../shared/platform/value-schemas.ts';
import type { SubscriptionFacts } from '../../gateways/subscriptions.ts';
import { todayAt } from '../../orgs/org.ts';
import { Installments, type Plan } from '../../plans/tables.ts';
import { getPlan } from '../../plans/view-plan.ts';
import type { App } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { postOrLeaveForReview } from '../review/post-item.ts';
import { type ReviewItem, ReviewItems } from '../review/tables.ts';
import type { MirroredAccount } from './mirrored-account.ts';
import type { Subscription } from './tables.ts';

/**
 * Returns why staff must review a payment, or null if it can be posted without review. The amount of a payment from
 * before mirroring began is not checked, since the gift's amount may have been different then.
 */
export function reasonToHold(
  { postsByItself }: Subscription,
  plan: Plan | null,
  { amountCents, isHistory }: Pick<ReviewItem, 'amountCents' | 'isHistory'>,
  agreedAmountsCents: number[],
): ReviewReason | null {
  if (!plan) return 'unmatched';
  if (!postsByItself) return 'held';
  return isHistory || [plan.installmentAmountCents, ...agreedAmountsCents].includes(amountCents)
    ? null
    : 'other_amount';
}

/** Adds each of a subscription's completed payments to the review queue, once, and posts those that need no review. */
export async function receivePayments(
  app: App,
  { org, account, since }: MirroredAccount,
  subscription: Subscription,
  facts: SubscriptionFacts,
): Promise<void> {
  const { id: subscriptionId, paymentPlanId } = subscription;
  const plan = paymentPlanId ? await getPlan(app, org, paymentPlanId) : null;
  // A bank debit is created days ahead, at the gift's amount on that day, so accept a waiting installment's amount too.
  const expected = await app.db.find(Installments, {
    orgId: org.id,
    paymentPlanId: { $in: plan ? [plan.id] : [] },
    status: { $in: ['scheduled', 'failed'] },
  });
  const agreedAmountsCents = [...expected, ...(facts.terms ? [facts.terms] : [])].map(
    ({ amountCents }) => amountCents,
  );
  const today = todayAt(app, org);
  const month = new Intl.DateTimeFormat(org.locale, {
    month: 'long',
    year: 'numeric',
    timeZone: org.timeZone,
  });

  const items = facts.payments.flatMap(({ gatewayId, paidAt, dueOn, ...payment }): ReviewItem[] => {
    const code = currency.safeParse(payment.currency).data;
    if (!paidAt || !code) return [];
    const money = { amountCents: cents(payment.amountCents), isHistory: paidAt < since };
    const paidOn = dateIn(org.timeZone, paidAt);
    return [
      {
        ...money,
        id: newId(),
        orgId: org.id,
        source: account.provider,
        batch: money.isHistory ? 'Earlier payments' : month.format(paidAt),
        externalReference: gatewayId,
        gatewayAccountId: account.id,
        subscriptionId,
        currency: code,
        dueOn,
        receivedOn: paidOn < today ? paidOn : today,
        payerName: plan ? null : (facts.payer.name?.slice(0, LIMITS.name) ?? null),
        personId: plan?.personId ?? null,
        paymentPlanId,
        fundId: null,
        campaignId: null,
        softCreditPersonId: null,
        status: 'waiting',
        reason: reasonToHold(subscription, plan, money, agreedAmountsCents),
        lastError: null,
        contributionId: null,
        reversalsReadAt: null,
        createdAt: app.clock.now(),
      },
    ];
  });
  await insertRows(app.db, ReviewItems, items, { skipConflicts: true });

  const needingNoReview = await app.db.find(
    ReviewItems,
    { orgId: org.id, subscriptionId, status: 'waiting', reason: null },
    { orderBy: { dueOn: 'asc', id: 'asc' } },
  );
  for (const { id } of needingNoReview)
    await postOrLeaveForReview(app, { org, actor: { type: 'gateway' } }, id);
}
