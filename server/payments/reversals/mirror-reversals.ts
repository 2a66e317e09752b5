import type { DisputeFacts, Listed, RefundFacts } from '../../gateways/gateway.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, DAY_MS } from '../../platform/clock.ts';
import { sql } from '../../platform/database/sql.ts';
import { findPayments } from './payment-state.ts';
import { isLaterDisputeStatus, settleDispute } from './settle-dispute.ts';
import { settleRefund } from './settle-refund.ts';
import { Disputes, Refunds } from './tables.ts';

/** A refund can fail up to a month after it was made. */
const LOOK_BACK_MS = 35 * DAY_MS;

/**
 * Reads the gateway's refunds and disputes, for one payment or since a given time, and records those that are new.
 * Returns why the gateway could not be read, or null on success.
 */
export async function mirrorReversals(
  app: App,
  org: Organization,
  account: GatewayAccount,
  which: string | { since: Date },
): Promise<string | null> {
  const gateway = gatewayOf(app, account);
  const scope = typeof which === 'string' ? { gatewayPaymentId: which } : which;
  const [refunds, disputes] = await Promise.all([gateway.listRefunds(scope), gateway.listDisputes(scope)]);
  await settleNewReversals(app, org, account, itemsOf(refunds), itemsOf(disputes));
  return problemOf([refunds, disputes]);
}

/**
 * Like `mirrorReversals`, for a whole account: reads recent refunds and disputes, and every dispute that is still
 * undecided.
 */
export async function catchUpOnReversals(
  app: App,
  org: Organization,
  account: GatewayAccount,
  lastReadAt: Date,
): Promise<string | null> {
  const since = after(lastReadAt, -LOOK_BACK_MS);
  const undecided = await app.db.findOne(
    Disputes,
    { orgId: org.id, status: { $in: ['inquiry', 'open'] }, createdAt: { $lt: since } },
    { orderBy: { createdAt: 'asc' } },
  );
  const gateway = gatewayOf(app, account);
  const lists = await Promise.all([
    gateway.listRefunds({ since }),
    gateway.listDisputes({ since: undecided?.createdAt ?? since }),
  ]);
  await settleNewReversals(app, org, account, itemsOf(lists[0]), itemsOf(lists[1]));
  // A restricted key may be refused these lists permanently. Refunds and disputes then arrive only by webhook, and the
  // refusal must not stop charging.
  return problemOf(lists.filter((list) => list.kind !== 'refused' || list.reason === 'rate_limited'));
}

function itemsOf<Item>(list: Listed<Item>): Item[] {
  return list.kind === 'listed' ? list.items : [];
}

function problemOf(lists: Listed<unknown>[]): string | null {
  return lists.flatMap((list) => (list.kind === 'listed' ? [] : [list.detail]))[0] ?? null;
}

async function settleNewReversals(
  app: App,
  org: Organization,
  account: GatewayAccount,
  refunds: RefundFacts[],
  disputes: DisputeFacts[],
): Promise<void> {
  const gatewayIds = [...refunds, ...disputes].map(({ gatewayPaymentId }) => gatewayPaymentId);
  if (gatewayIds.length === 0) return;
  const found = await findPayments(
    app,
    org,
    sql`a.gateway_account_id = ${account.id} and a.gateway_payment_id = any (${gatewayIds})`,
  );
  const payments = new Map(found.map((payment) => [payment.gatewayPaymentId, payment]));
  const owned = { orgId: org.id, paymentId: { $in: found.map(({ id }) => id) } };

  const knownRefunds = new Map(
    (await app.db.find(Refunds, owned)).map((each) => [each.gatewayRefundId, each.status]),
  );
  for (const facts of refunds) {
    const [payment, known] = [payments.get(facts.gatewayPaymentId), knownRefunds.get(facts.gatewayId)];
    if (payment && (!known || (facts.hasFailed && known !== 'failed')))
      await settleRefund(app, org, payment, facts);
  }
  const knownDisputes = new Map(
    (await app.db.find(Disputes, owned)).map((each) => [each.gatewayDisputeId, each.status]),
  );
  for (const facts of disputes) {
    const payment = payments.get(facts.gatewayPaymentId);
    if (payment && isLaterDisputeStatus(knownDisputes.get(facts.gatewayId), facts.status))
      await settleDispute(app, org, payment, facts);
  }
}
