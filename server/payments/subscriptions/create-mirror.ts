import { giftAuthorizationText } from '../../../shared/forms/gift-offer.ts';
import { isEmail } from '../../../shared/platform/email-address.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { cents } from '../../../shared/platform/money.ts';
import { currency } from '../../../shared/platform/value-schemas.ts';
import type { SubscriptionFacts } from '../../gateways/subscriptions.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { findOrCreatePerson } from '../../people/find-or-create-people.ts';
import { blankPlan } from '../../plans/blank-plan.ts';
import { newInstallment } from '../../plans/new-installment.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { storeNewPlans } from '../../plans/store-new-plans.ts';
import { type Plan, Plans } from '../../plans/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { type Subscription, Subscriptions } from './tables.ts';

/**
 * Creates the recurring gift that mirrors a subscription. Does nothing if the subscription has a plan already, its
 * payer has no e-mail address, or its terms do not fit a recurring gift.
 */
export function createMirror(
  app: App,
  org: Organization,
  account: GatewayAccount,
  id: string,
  facts: SubscriptionFacts,
): Promise<Subscription> {
  return inTransaction(app, async (tx) => {
    const stored = await queryOne<Subscription>(
      tx.db,
      sql`select * from provider_subscriptions where org_id = ${org.id} and id = ${id} for no key update`,
    );
    const { terms, payer } = facts;
    const email = payer.email?.trim().toLowerCase();
    const currencyCode = currency.safeParse(terms?.currency).data;
    if (stored.paymentPlanId || !terms || !currencyCode || !email || !isEmail(email)) return stored;

    const now = tx.clock.now();
    const person = await findOrCreatePerson(tx, org.id, {
      name: (payer.name ?? email).slice(0, LIMITS.name),
      email,
      phone: null,
    });
    const { frequency, intervalCount, anchorDate } = terms;
    const first = {
      installmentNumber: 1,
      amountCents: cents(terms.amountCents),
      dueDate: facts.payments[0]?.dueOn ?? anchorDate,
    };
    const plan: Plan = {
      ...blankPlan(org.id, [first], now),
      personId: person.id,
      donorName: person.name,
      donorEmail: person.email,
      donorPhone: person.phone,
      name: facts.name?.slice(0, LIMITS.name) ?? 'Regular giving',
      kind: 'recurring',
      purpose: 'gift',
      collection: 'provider',
      isMirrored: true,
      gatewayProvider: account.provider,
      status: 'active',
      totalAmountCents: first.amountCents,
      downPaymentAmountCents: cents(0),
      frequency,
      intervalCount,
      anchorDate,
      currency: currencyCode,
      fundId: null,
      categoryId: null,
      campaignId: null,
      reminderDaysBefore: 0,
      maxRetryAttempts: 0,
      authorizationText: giftAuthorizationText(true, org.platformName),
      createdAt: facts.createdAt,
    };
    // If this person has another plan that a provider collects, another system may be reporting these same payments
    // through the REST hook, so staff must review each payment.
    const reportedPlanCount = await tx.db.count(Plans, {
      orgId: org.id,
      personId: person.id,
      collection: 'provider',
      isMirrored: false,
    });
    const ledger = { plan, installments: [newInstallment(plan, first, now)] };
    await storeNewPlans(tx, [ledger], { publishesEvents: true });
    await recordAudit(tx, [planAudit({ type: 'gateway' }, ledger, { action: 'plan.created' })]);
    const linked = {
      ...stored,
      paymentPlanId: plan.id,
      gatewayCustomerId: facts.customerId,
      postsByItself: reportedPlanCount === 0,
    };
    await updateRows(tx.db, Subscriptions, [linked]);
    return linked;
  });
}
