import type { SubscriptionFacts } from '../../gateways/subscriptions.ts';
import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { withNextChargeDate } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { readEarlierReversals } from '../review/read-earlier-reversals.ts';
import { createMirror } from './create-mirror.ts';
import { followProvider } from './follow-provider.ts';
import { followsSubscription } from './follows-subscription.ts';
import { findMirroredAccount, type MirroredAccount } from './mirrored-account.ts';
import { receivePayments } from './receive-payments.ts';
import { type Subscription, Subscriptions } from './tables.ts';
import { takeOver } from './take-over.ts';

/**
 * Reads one subscription from the provider, and updates its plan and payments to match. Safe to repeat, in any order.
 * Returns why it could not, or null.
 */
export async function syncSubscription(
  app: App,
  mirroredAccount: MirroredAccount,
  gatewayId: string,
): Promise<string | null> {
  const { org, account, gateway } = mirroredAccount;
  if (!(await followsSubscription(app, mirroredAccount, gatewayId))) return null;
  const stored = await queryOne<Subscription>(
    app.db,
    sql`insert into provider_subscriptions as s (id, org_id, gateway_account_id, gateway_subscription_id, reads_begun, created_at)
        values (${newId()}, ${org.id}, ${account.id}, ${gatewayId}, 1, ${app.clock.now()})
        on conflict (gateway_account_id, gateway_subscription_id) do update set reads_begun = s.reads_begun + 1 returning *`,
  );
  // The donor has asked us to charge this gift instead. Any sync that finds the request cancels the subscription, so a
  // crash after the request was stored only delays the switch.
  if (stored.successor) {
    const ended = await gateway.change({
      gatewayId,
      idempotencyKey: `pledgeline:takeover:${stored.id}:${stored.readsBegun}`,
      timeZone: org.timeZone,
      change: { type: 'cancel', on: null },
    });
    const isRefusedForGood = ended.kind === 'refused' && ended.reason === 'invalid_request';
    if (isRefusedForGood) {
      await updateRows(app.db, Subscriptions, [{ id: stored.id, orgId: org.id, successor: null }]);
      await raiseAttention(app, {
        orgId: org.id,
        kind: 'refused_switch',
        subject: `${stored.id} ${stored.readsBegun}`,
        paymentPlanId: stored.paymentPlanId,
        detail: ended.detail,
      });
    } else if (ended.kind !== 'changed') return ended.detail;
  }

  const read = await gateway.read(gatewayId, org.timeZone);
  if (read.kind !== 'read') return read.detail;
  const facts = read.subscription;
  if (!facts) return null;
  const subscription = stored.paymentPlanId
    ? stored
    : await createMirror(app, org, account, stored.id, facts);
  await receivePayments(app, mirroredAccount, subscription, facts);
  await applyFacts(app, org, { ...subscription, readsBegun: stored.readsBegun }, facts);
  return null;
}

/**
 * Syncs the subscription that a webhook is about, and ignores an account that is not mirrored. Returns why it could
 * not, or null.
 */
export async function syncOnWebhook(
  app: App,
  org: Organization,
  accountId: string,
  subject: { kind: string; gatewayId: string },
): Promise<string | null> {
  const mirroredAccount = await findMirroredAccount(app, org, accountId);
  if (!mirroredAccount) return null;
  const owner =
    subject.kind === 'subscription'
      ? { kind: 'read' as const, gatewayId: subject.gatewayId }
      : await mirroredAccount.gateway.ownerOf(subject.gatewayId);
  if (owner.kind !== 'read') return owner.detail;
  if (!owner.gatewayId) return null;
  const problem = await syncSubscription(app, mirroredAccount, owner.gatewayId);
  if (problem) return problem;
  const followed = await app.db.findOne(Subscriptions, {
    orgId: org.id,
    gatewayAccountId: accountId,
    gatewaySubscriptionId: owner.gatewayId,
  });
  return followed && readEarlierReversals(app, org, mirroredAccount.account, { subscriptionId: followed.id });
}

function applyFacts(
  app: App,
  org: Organization,
  { id, paymentPlanId, readsBegun }: Subscription,
  facts: SubscriptionFacts,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    const before = paymentPlanId ? await lockLedger(tx, org.id, paymentPlanId, 'all') : null;
    const { readApplied, successor, endedAt } = await tx.db.findOneOrFail(Subscriptions, {
      orgId: org.id,
      id,
    });
    if (readApplied > readsBegun) return;
    const when = { now: tx.clock.now(), today: todayAt(tx, org) };
    const hasEnded = facts.status === 'canceled' || facts.status === 'completed';
    await updateRows(tx.db, Subscriptions, [
      {
        id,
        orgId: org.id,
        readApplied: readsBegun,
        endedAt: hasEnded ? (endedAt ?? when.now) : null,
        ...(hasEnded && { successor: null }),
      },
    ]);
    if (!before?.plan.isMirrored) return;

    const ledger =
      hasEnded && successor
        ? await takeOver(tx, before, successor, facts, when)
        : followProvider(before, facts, when);
    const isSame = JSON.stringify(withNextChargeDate(ledger)) === JSON.stringify(before);
    if (!isSame)
      await storeSettlements(
        tx,
        [before],
        [{ ledger, audit: auditOfLedgerChange({ type: 'gateway' }, before, ledger) }],
      );
  });
}
