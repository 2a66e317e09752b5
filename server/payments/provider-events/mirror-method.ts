import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { refreshMethodDetails } from '../../people/payment-methods.ts';
import { PaymentMethods } from '../../people/tables.ts';
import { lapseAuthorization } from '../../plans/authorization.ts';
import { lockLedgers } from '../../plans/ledger-store.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { Plans } from '../../plans/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { newId } from '../../platform/ids.ts';
import { endMandate } from './end-mandate.ts';

const actor = { type: 'gateway' } as const;

/**
 * Updates a saved method from the gateway, after its mandate has ended or been replaced, or its card network has
 * updated the card. If a card's brand has changed, the payer's consent does not carry over. Returns why the gateway
 * could not be read, or null on success.
 */
export async function mirrorMethod(
  app: App,
  org: Organization,
  account: GatewayAccount,
  gatewayMethodId: string,
): Promise<string | null> {
  const stored = await app.db.findOne(PaymentMethods, {
    orgId: org.id,
    gatewayAccountId: account.id,
    gatewayMethodId,
  });
  if (!stored) return null;
  const read = await gatewayOf(app, account).readMethod(gatewayMethodId);
  if (read.kind !== 'read') return read.detail;
  if (!read.method) return null;
  if (read.hasEnded) return inTransaction(app, (tx) => endMandate(tx, stored)).then(() => null);

  const current = read.method;
  const methodDescription = describeMethod(current);
  await inTransaction(app, async (tx) => {
    // Lock the plans before their payment method, as erasing a person does, to avoid deadlock.
    const plans = await tx.db.find(Plans, { orgId: org.id, paymentMethodId: stored.id, isMirrored: false });
    const locked = await lockLedgers(
      tx,
      org.id,
      plans.map(({ id }) => id),
    );

    if (!(await refreshMethodDetails(tx, stored, current))) return;
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'method.updated',
        subjectId: stored.id,
      },
    ]);
    if (stored.type !== 'card' || current.brand === stored.brand) return;

    const ledgers = [...locked.values()].filter(
      ({ plan }) =>
        plan.paymentMethodId === stored.id && plan.status !== 'completed' && plan.status !== 'canceled',
    );
    const settlements = ledgers.map((before) => {
      const ledger = lapseAuthorization(before, tx.clock.now());
      const email = planEmail(ledger.plan, newId(), { kind: 'authorization_needed', methodDescription });
      return { ledger, audit: auditOfLedgerChange(actor, before, ledger), emails: [email] };
    });
    await storeSettlements(tx, ledgers, settlements);
  });
  return null;
}
