import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import type { NewMethod, NewMethodResult } from '../../../shared/payer/portal-schemas.ts';
import { cents } from '../../../shared/platform/money.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import type { GatewayRequest } from '../../gateways/gateway.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import { assertNotHeld } from '../../orgs/installation/hold.ts';
import { accountToPay } from '../../payments/attempts/account-to-pay.ts';
import { findOrCreateCustomer } from '../../payments/attempts/payer-attempts.ts';
import { changeProviderSubscription } from '../../payments/subscriptions/change-provider-subscription.ts';
import { getMirror, type MirroredSubscription } from '../../payments/subscriptions/mirrored-account.ts';
import { savePaymentMethod } from '../../people/payment-methods.ts';
import { admitVisitor, portalUrl, type Visitor } from '../../people/portal-link.ts';
import { PaymentMethods } from '../../people/tables.ts';
import { changePlan } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { Plans } from '../../plans/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { DAY_MS, HOUR_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { recordMethodChange } from './own-methods.ts';

// Saving a card moves no money, so no attempt is stored. The outcome is looked up at the gateway by its idempotency
// key.

const BY_PERSON: RateLimit = { name: 'new-cards-by-person', most: 10, windowMs: DAY_MS };
/**
 * Anyone can get a person record by filling in a form, so it is this limit for the whole organization that bounds the
 * testing of stolen cards.
 */
const BY_ORG: RateLimit = { name: 'new-cards-by-org', most: 100, windowMs: HOUR_MS };
const CHECKS: RateLimit = { name: 'new-card-checks', most: 120, windowMs: HOUR_MS };

/**
 * Saves a card for later use. Safe to repeat with the same payment token, which is also how the browser gets the result
 * after 3-D Secure.
 */
export async function addOwnMethod(
  app: App,
  { token, paymentToken, planId }: NewMethod,
): Promise<NewMethodResult> {
  const visitor = await admitVisitor(app, token);
  const { org, person } = visitor;
  await assertNotHeld(app);
  await assertWithin(app, CHECKS, person.id);
  const account = await accountToPay(app, org, {});
  const mirror = planId ? await ownMirror(app, visitor, planId) : null;
  if (mirror && (mirror.account.id !== account.id || mirror.subscription.endedAt))
    throw new AppError('conflict', `${mirror.providerName} cannot take a new card for this gift.`);
  const gateway = gatewayOf(app, account);
  const ownerId = `${person.id}:${digestOf([paymentToken]).slice(0, 24)}`;
  const request: GatewayRequest = {
    idempotencyKey: `pledgeline:method:${ownerId}`,
    orgId: org.id,
    // A subscription can charge only a card that belongs to its own customer at the gateway.
    customerId:
      mirror?.subscription.gatewayCustomerId ??
      (await findOrCreateCustomer(app, account, {
        ownerId,
        earlier: [],
        name: person.name,
        email: person.email,
      })),
    amountCents: cents(0),
    currency: org.currency,
    description: 'Saved payment method',
    methodTypes: ['card'],
    source: { type: 'entered', token: paymentToken, saveForLater: true, returnUrl: portalUrl(app, org) },
  };

  let outcome = await gateway.find(request, null);
  if (outcome.kind === 'absent') {
    await assertWithin(app, BY_PERSON, person.id);
    await assertWithin(app, BY_ORG, org.id);
    outcome = await gateway.send(request);
  }
  if (outcome.kind === 'requires_action')
    return { status: 'requires_action', clientSecret: outcome.clientSecret };
  if (outcome.kind !== 'succeeded' || !outcome.method) {
    const reason =
      outcome.kind === 'declined'
        ? describeDecline(outcome.decline.reason, 'card')
        : 'The card could not be saved.';
    return { status: 'declined', message: `${reason} Nothing was charged.` };
  }

  const toSave = {
    ...outcome.method,
    orgId: org.id,
    gatewayAccountId: account.id,
    gatewayCustomerId: request.customerId,
  };
  await inTransaction(app, async (tx) => {
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${request.idempotencyKey}))`);
    if (
      (await tx.db.count(PaymentMethods, {
        orgId: org.id,
        gatewayAccountId: account.id,
        gatewayMethodId: toSave.gatewayMethodId,
      })) > 0
    )
      return;
    const method = await savePaymentMethod(tx, person.id, toSave);
    await recordMethodChange(tx, visitor, {
      change: 'added',
      methodId: method.id,
      description: describeMethod(method),
    });
  });
  if (mirror && planId) await useOnSubscription(app, mirror, planId, toSave.gatewayMethodId);
  return { status: 'completed' };
}

async function ownMirror(app: App, { org, person }: Visitor, planId: string): Promise<MirroredSubscription> {
  const isTheirs = await app.db.count(Plans, { orgId: org.id, id: planId, personId: person.id });
  if (!isTheirs) throw new AppError('not_found', 'That plan does not exist.');
  return getMirror(app, org, { paymentPlanId: planId });
}

async function useOnSubscription(
  app: App,
  mirror: MirroredSubscription,
  planId: string,
  gatewayMethodId: string,
): Promise<void> {
  const { org, account } = mirror;
  await changeProviderSubscription(app, mirror, { type: 'method', gatewayMethodId }, gatewayMethodId);
  await inTransaction(app, async (tx) => {
    const before = await lockLedger(tx, org.id, planId);
    const { id } = await tx.db.findOneOrFail(PaymentMethods, {
      orgId: org.id,
      gatewayAccountId: account.id,
      gatewayMethodId,
    });
    if (!before.plan.isMirrored || before.plan.paymentMethodId === id) return;
    const ledger = changePlan(before, { paymentMethodId: id });
    await storeSettlements(
      tx,
      [before],
      [{ ledger, audit: [planAudit({ type: 'payer' }, ledger, { action: 'plan.method_replaced' })] }],
    );
  });
}

async function assertWithin(app: App, limit: RateLimit, subject: string): Promise<void> {
  if (!(await isWithinLimit(app, limit, subject)))
    throw new AppError('rate_limited', 'Too many cards have been tried lately. Try again later.');
}
