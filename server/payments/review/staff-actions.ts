import type { ReviewAdjustment } from '../../../shared/payments/review-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { filingProblems } from '../../orgs/classifications.ts';
import { getAccount } from '../../orgs/gateway-accounts.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { lockCurrentPeople } from '../../people/lock-current-people.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { refuseProblems } from '../../platform/errors.ts';
import { assertUnposted, getItem, lockItem } from './item-store.ts';
import { postItem } from './post-item.ts';
import { readEarlierReversals } from './read-earlier-reversals.ts';
import { ReviewItems } from './tables.ts';

// These are the actions that staff take on a payment in the review queue.

/** Changes an item's person, plan, date, fund, campaign or soft credit. A dismissed item goes back to waiting. */
export function adjustItem(
  app: App,
  caller: Caller,
  { planId, ...adjusted }: ReviewAdjustment,
): Promise<void> {
  const { org, actor } = caller;
  const { id, personId, softCreditPersonId, receivedOn } = adjusted;
  return inTransaction(app, async (tx) => {
    await getItem(tx, org, id);
    const plan = planId ? (await lockLedger(tx, org.id, planId)).plan : null;
    if (personId) await lockCurrentPeople(tx, org.id, [personId], 'no key update');
    const item = await lockItem(tx, org, id);
    assertUnposted(item);
    refuseProblems({
      ...(await filingProblems(tx, caller, adjusted)),
      ...(plan && plan.personId !== personId && { planId: 'That plan is someone else’s.' }),
      ...(plan && plan.currency !== item.currency && { planId: `That plan is not in ${item.currency}.` }),
      ...(personId &&
        personId === softCreditPersonId && { softCreditPersonId: 'Credit someone other than the donor.' }),
      ...(receivedOn > todayAt(tx, org) && { receivedOn: 'A payment cannot be dated in the future.' }),
    });
    const payerName = personId ? null : item.payerName;
    await updateRows(tx.db, ReviewItems, [
      { ...adjusted, orgId: org.id, paymentPlanId: planId, payerName, status: 'waiting' },
    ]);
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'review.adjusted',
        subjectId: id,
        details: { ...adjusted, planId, amountCents: item.amountCents },
      },
    ]);
  });
}

export async function postReviewedItem(app: App, caller: Caller, id: string): Promise<void> {
  const { org } = caller;
  await postItem(app, caller, id);
  const { gatewayAccountId } = await getItem(app, org, id);
  // If the gateway does not answer, the next sync of the account's subscriptions asks again.
  if (gatewayAccountId)
    await readEarlierReversals(app, org, await getAccount(app, org, gatewayAccountId), { id });
}

export function dismissItem(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const item = await lockItem(tx, org, id);
    assertUnposted(item);
    if (item.status === 'dismissed') return;
    await updateRows(tx.db, ReviewItems, [{ id, orgId: org.id, status: 'dismissed' }]);
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'review.dismissed',
        subjectId: id,
        details: { amountCents: item.amountCents },
      },
    ]);
  });
}
