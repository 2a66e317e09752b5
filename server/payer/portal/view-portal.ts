import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import type { PortalPlan, PortalView } from '../../../shared/payer/portal-schemas.ts';
import { cents, sumCents } from '../../../shared/platform/money.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { publicOrgOf, todayAt } from '../../orgs/org.ts';
import { connectedProviders, gatewayClientOf } from '../../orgs/paying-accounts.ts';
import { releaseAbandonedInstallments } from '../../payments/attempts/payer-attempts.ts';
import { Attempts, OPEN_STATUSES } from '../../payments/attempts/tables.ts';
import { hasPayLink } from '../../payments/plan-changes/plan-link.ts';
import { expectedSchedule } from '../../payments/plan-changes/preview-change.ts';
import { paymentMethodsById } from '../../people/payment-methods.ts';
import { admitVisitor, type Visitor } from '../../people/portal-link.ts';
import { contributionsOf } from '../../plans/contributions/list-contributions.ts';
import {
  balanceOf,
  canSwitchToOwnCharging,
  owedOnAll,
  repetitionOf,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { readLedgers } from '../../plans/ledger-store.ts';
import { type Installment, Plans } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { signToken } from '../../platform/signed-links.ts';
import { viewOwnGiftAid } from '../../tax/gift-aid/own-declarations.ts';
import { yearsOfGiving } from '../../tax/statements/stated-gifts.ts';
import { changesOpenToPayer } from './own-changes.ts';
import { listOwnMethods } from './own-methods.ts';
import { planHistoriesOf } from './plan-history.ts';

/** Changes nothing, because mail scanners open links too. */
export async function viewPortal(app: App, token: string): Promise<PortalView> {
  const visitor = await admitVisitor(app, token);
  const { org, person } = visitor;
  const { timeZone, currency } = org;
  const givesOverTime =
    (await app.db.count(Plans, {
      orgId: org.id,
      personId: person.id,
      purpose: 'gift',
      kind: { $ne: 'one_off' },
    })) > 0;
  return {
    org: publicOrgOf(app, org),
    timeZone,
    currency,
    today: todayAt(app, org),
    name: person.name,
    email: person.email,
    plans: await plansOf(app, visitor),
    contributions: (await contributionsOf(app, org, { personId: person.id })).toReversed(),
    giftAid: await viewOwnGiftAid(app, visitor),
    receiptPolicy: givesOverTime ? (person.receiptPolicy ?? org.receiptPolicy) : null,
    statementYears: await yearsOfGiving(app, org, person.id),
    methods: await listOwnMethods(app, visitor),
    gateway: gatewayClientOf(await connectedProviders(app, org)),
  };
}

/** The payer's plans, with completed and canceled ones last. */
async function plansOf(app: App, { org, person }: Visitor): Promise<PortalPlan[]> {
  const today = todayAt(app, org);
  const plans = await app.db.find(
    Plans,
    { orgId: org.id, personId: person.id },
    { orderBy: { createdAt: 'desc', id: 'desc' } },
  );
  const ledgers = await readLedgers(app, org.id, plans);
  const methods = await paymentMethodsById(
    app,
    org.id,
    plans.map(({ paymentMethodId }) => paymentMethodId),
  );
  const open = await app.db.find(Attempts, {
    orgId: org.id,
    paymentPlanId: { $in: [...ledgers.keys()] },
    status: { $in: [...OPEN_STATUSES] },
  });
  const histories = await planHistoriesOf(app, org, plans);

  const views = [...ledgers.values()].map((stored): PortalPlan => {
    const attempts = open.filter(({ paymentPlanId }) => paymentPlanId === stored.plan.id);
    const ledger = releaseAbandonedInstallments(stored, attempts);
    const { plan } = ledger;
    const method = methods.get(plan.paymentMethodId);
    const waiting = waitingInstallments(ledger);
    const isLate = ({ status, dueDate }: Installment): boolean =>
      status === 'failed' || dueDate < today || (plan.collection === 'manual' && dueDate === today);
    return {
      ...plan,
      isAutomatic: plan.collection === 'automatic',
      remainingAmountCents: plan.status === 'canceled' ? cents(0) : balanceOf(plan),
      repeats: plan.kind === 'recurring' ? repetitionOf(plan) : undefined,
      overdueCents: owedOnAll(plan.status === 'paused' ? [] : waiting.filter(isLate)),
      inFlightCents: sumCents(attempts.filter(({ status }) => status !== 'requires_action')),
      retryDate: plan.status === 'active' ? (waiting[0]?.nextRetryDate ?? null) : null,
      needsAuthorization: hasPayLink(plan) && plan.collection === 'automatic' && !plan.authorizationAccepted,
      methodDescription: method ? describeMethod(method) : null,
      schedule: expectedSchedule(ledger),
      history: histories.get(plan.id) ?? [],
      changes: changesOpenToPayer(app, org, ledger),
      mirror: canSwitchToOwnCharging(plan)
        ? { takesCard: providerNamed(app, plan.gatewayProvider).subscriptions?.takesNewCard ?? false }
        : null,
      payToken:
        hasPayLink(plan) && (plan.collection !== 'provider' || canSwitchToOwnCharging(plan))
          ? signToken(app, 'owner', plan.id)
          : null,
    };
  });
  const isOver = ({ status }: PortalPlan): number => Number(status === 'completed' || status === 'canceled');
  return views.sort((a, b) => isOver(a) - isOver(b));
}
