import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { messageOf } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { Attempts } from '../attempts/tables.ts';
import { mirrorPayout } from '../payouts/mirror-payout.ts';
import { recoverAttempts } from '../recovery/recover-attempts.ts';
import { settlePayments } from '../recovery/settle-payments.ts';
import { catchUpOnReversals, mirrorReversals } from '../reversals/mirror-reversals.ts';
import { syncOnWebhook } from '../subscriptions/sync-subscription.ts';
import { mirrorMethod } from './mirror-method.ts';
import { type WebhookEvent, WebhookEvents } from './tables.ts';

const EVENTS_AT_ONCE = 5;
const LEASE_MS = 2 * MINUTE_MS;

/** The wait between tries starts at a minute and doubles, so the last try is about two hours after the first. */
const MOST_TRIES = 8;

/**
 * Processes an organization's stored events. Several processes can run this at once, because each event is leased to
 * one process.
 */
export async function processWebhooks(app: App, org: Organization): Promise<void> {
  if (await holdReason(app)) return;
  while (!app.stopping.aborted) {
    const now = app.clock.now();
    const events = await query<WebhookEvent>(
      app.db,
      sql`with due as (
            select id from webhook_events where org_id = ${org.id} and status = 'received' and next_try_at <= ${now}
            order by next_try_at limit ${EVENTS_AT_ONCE} for no key update skip locked
          )
          update webhook_events e set next_try_at = ${after(now, LEASE_MS)}, try_count = try_count + 1
          from due where due.id = e.id returning e.*`,
    );
    if (events.length === 0) return;
    const results = await Promise.all(
      events.map(async (event) => ({ event, problem: await processEvent(app, org, event).catch(messageOf) })),
    );
    for (const { event, problem } of results) {
      await app.db.nativeUpdate(
        WebhookEvents,
        { orgId: org.id, id: event.id },
        changesAfter(event, problem, app.clock.now()),
      );
    }
  }
}

function changesAfter({ tryCount }: WebhookEvent, problem: string | null, now: Date): Partial<WebhookEvent> {
  if (problem === null) return { status: 'processed', processedAt: now, nextTryAt: null, lastError: null };
  if (tryCount >= MOST_TRIES) return { status: 'failed', nextTryAt: null, lastError: problem };
  return { status: 'received', nextTryAt: after(now, MINUTE_MS * 2 ** (tryCount - 1)), lastError: problem };
}

/**
 * Reads the event's subject from the gateway, because the payload itself is never trusted. Returns why that failed, or
 * null on success.
 */
async function processEvent(
  app: App,
  org: Organization,
  { subject, gatewayAccountId, receivedAt }: WebhookEvent,
): Promise<string | null> {
  if (!subject) return null;
  if (subject.kind === 'subscription') return syncOnWebhook(app, org, gatewayAccountId, subject);
  const account = await getAccount(app, org, gatewayAccountId);
  if (subject.kind === 'payout') return recordPayout(app, account, subject.gatewayId);
  if (subject.kind === 'method') return mirrorMethod(app, org, account, subject.gatewayId);
  if (subject.kind === 'refund') return catchUpOnReversals(app, org, account, receivedAt);

  // The event for a refund or a dispute can arrive before the event for its payment, so record the payment first.
  const problem = await mirrorPayment(app, org, account, subject.gatewayId);
  return (
    problem ?? (subject.kind === 'reversal' ? mirrorReversals(app, org, account, subject.gatewayId) : null)
  );
}

/**
 * Records a payout and leaves its lines to a separate job, because reading the lines can take many calls and `run
 * charges` waits for webhooks.
 */
async function recordPayout(app: App, account: GatewayAccount, gatewayId: string): Promise<string | null> {
  const problem = await mirrorPayout(app, account, gatewayId);
  if (!problem) await wake(app, 'reconcile_payouts', account.orgId);
  return problem;
}

async function mirrorPayment(
  app: App,
  org: Organization,
  account: GatewayAccount,
  gatewayPaymentId: string,
): Promise<string | null> {
  // Nearly every event is about a payment that was already settled from the gateway's reply, and so needs no gateway
  // call.
  const settled = {
    orgId: org.id,
    gatewayAccountId: account.id,
    gatewayPaymentId,
    status: 'succeeded',
  } as const;
  if ((await app.db.count(Attempts, settled)) > 0) return null;

  const listed = await gatewayOf(app, account).listPayments({ gatewayPaymentId });
  if (listed.kind !== 'listed') return listed.detail;
  const [payment] = listed.items;
  if (payment && !payment.idempotencyKey)
    return syncOnWebhook(app, org, account.id, { kind: 'payment', gatewayId: gatewayPaymentId });
  if (payment?.outcome.kind !== 'authorized') await settlePayments(app, org, account, listed.items);
  else {
    // The payer has finished on the provider's hosted page and may never return to our page, so follow up the attempt
    // here.
    const waiting = await app.db.find(Attempts, {
      orgId: org.id,
      gatewayAccountId: account.id,
      gatewayPaymentId,
    });
    await recoverAttempts(
      app,
      org,
      account,
      waiting.map(({ id }) => id),
      { allowResend: false },
    );
  }
  return null;
}
