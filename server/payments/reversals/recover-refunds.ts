import { sumCents } from '../../../shared/platform/money.ts';
import type { Gateway, RefundRequest } from '../../gateways/gateway.ts';
import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, SECOND_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { type GatewayContribution, getPayment } from './payment-state.ts';
import { settleRefund, settleRefundWithoutVerdict } from './settle-refund.ts';
import { type Refund, Refunds } from './tables.ts';

/** Returns the time until which a refund is left to the process that is calling the gateway. */
export function refundLeaseEnd({ clock, config }: App): Date {
  return after(clock.now(), config.gatewayTimeoutMs + 10 * SECOND_MS);
}

interface RefundContext {
  org: Organization;
  gateway: Gateway;
  payment: GatewayContribution;
}

/** Sends a stored refund to the gateway and settles the outcome. */
export async function sendRefund(
  app: App,
  { org, gateway, payment }: RefundContext,
  refund: Refund,
): Promise<Refund> {
  const { orgId, amountCents } = refund;
  const earlier = await app.db.find(Refunds, { orgId, paymentId: payment.id, status: 'succeeded' });
  const request: RefundRequest = {
    orgId,
    refundedCents: sumCents(earlier),
    amountCents,
    idempotencyKey: refund.idempotencyKey ?? '',
    gatewayPaymentId: payment.gatewayPaymentId,
  };
  const outcome = await gateway.refund(request);
  return outcome.kind === 'refunded'
    ? settleRefund(app, org, payment, outcome.refund)
    : settleRefundWithoutVerdict(app, refund, outcome, { isAbsentAtGateway: true });
}

/**
 * Follows up refunds that have no verdict yet. As with a charge, the gateway's list is read before a refund is sent
 * again.
 */
export async function recoverRefunds(app: App, org: Organization): Promise<void> {
  const leased = await query<Refund>(
    app.db,
    sql`update refunds set next_check_at = ${refundLeaseEnd(app)}, check_count = check_count + 1
        where org_id = ${org.id} and next_check_at <= ${app.clock.now()} returning *`,
  );
  for (const refund of leased) {
    const payment = await getPayment(app, org, refund.paymentId);
    const gateway = gatewayOf(app, await getAccount(app, org, payment.gatewayAccountId));
    const listed = await gateway.listRefunds({ gatewayPaymentId: payment.gatewayPaymentId });
    const found =
      listed.kind === 'listed' &&
      listed.items.find(({ idempotencyKey }) => idempotencyKey === refund.idempotencyKey);
    if (found && found.amountCents === refund.amountCents) await settleRefund(app, org, payment, found);
    else if (listed.kind === 'listed') await sendRefund(app, { org, gateway, payment }, refund);
    else await settleRefundWithoutVerdict(app, refund, { kind: 'unknown', detail: listed.detail });
  }
}
