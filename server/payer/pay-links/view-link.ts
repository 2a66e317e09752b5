import { methodTypesOf } from '../../../shared/forms/payment-options.ts';
import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import type { LinkRequest, LinkView } from '../../../shared/payer/checkout-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { publicOrgOf, todayAt } from '../../orgs/org.ts';
import { connectedProviders, embeddedOf, waysToPay } from '../../orgs/paying-accounts.ts';
import { pendingDebitOf, releaseAbandonedInstallments } from '../../payments/attempts/payer-attempts.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import { shownMethod, usableMethodsOf } from '../../people/usable-methods.ts';
import { scheduleLineOf, waitingInstallments } from '../../plans/ledger.ts';
import { readLedgers } from '../../plans/ledger-store.ts';
import type { App } from '../../platform/app.ts';
import { canConfirm, extraAmountProblemOf, authorizationToAccept, linkChoices } from './link-choices.ts';
import { attemptsOfPlan, findLinkedPlan } from './linked-plan.ts';

/** Changes nothing, because mail scanners open links too. */
export async function viewLink(app: App, { token, extraCents }: LinkRequest): Promise<LinkView> {
  const link = await findLinkedPlan(app, token);
  const { org, plan, isExpired } = link;
  if (isExpired) return { state: 'expired', org: publicOrgOf(app, org) };

  const attempts = await attemptsOfPlan(app, plan);
  const stored = (await readLedgers(app, org.id, [plan])).get(plan.id) ?? { plan, installments: [] };
  const ledger = releaseAbandonedInstallments(stored, attempts);
  const isProcessing = attempts.some(({ status }) => status === 'processing' || status === 'unknown');
  const method = await findPaymentMethod(app, org.id, plan.paymentMethodId);
  const today = todayAt(app, org);
  const [next] = waitingInstallments(ledger);
  const connected = await connectedProviders(app, org);
  const pending = attempts.find(({ status }) => status === 'pending');
  return {
    state: 'open',
    org: publicOrgOf(app, org),
    planName: plan.name,
    planKind: plan.kind,
    planStatus: plan.status,
    pausedUntil: plan.pausedUntil,
    currency: plan.currency,
    totalAmountCents: plan.totalAmountCents,
    paidAmountCents: plan.paidAmountCents,
    forgivenAmountCents: plan.forgivenAmountCents,
    savesMethod: plan.collection === 'automatic' || plan.isMirrored,
    methodDescription: method && describeMethod(method),
    methodTypes: methodTypesOf(plan, plan.currency),
    canConfirm: canConfirm(ledger, link) && method?.gatewayAccountId === embeddedOf(connected)?.account.id,
    savedMethods: link.isFromPortal ? (await usableMethodsOf(app, org, plan.personId)).map(shownMethod) : [],
    extraProblem:
      extraCents === undefined
        ? null
        : extraAmountProblemOf(ledger, { today, extraCents }, formatsOf(org.locale, plan.currency).money),
    authorizationText: authorizationToAccept(ledger),
    pendingDebit: pending ? await pendingDebitOf(app, org, pending) : null,
    isProcessing,
    nextPayment: next ? scheduleLineOf(plan, next) : null,
    choices: isProcessing ? [] : linkChoices(ledger, { today, isFromPortal: link.isFromPortal, extraCents }),
    ...waysToPay(connected, plan.currency),
  };
}
