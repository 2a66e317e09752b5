// A proposal is a change that would charge more or sooner, and so waits for the payer to accept it.
import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { describeChange } from '../../../shared/payments/describe-change.ts';
import type { ProposalView } from '../../../shared/payments/plan-change-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { type Caller, getOrg, publicOrgOf } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import { acceptSchedule } from '../../plans/authorization.ts';
import { type Ledger, scheduleOf } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { hasLinkEnded } from '../../plans/link-ended.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { readLink } from '../../platform/signed-links.ts';
import { changeAtProvider, type ProviderChange } from './change-at-provider.ts';
import { changeContextOf, type ChangeDecision } from './change-decision.ts';
import { decideChange, type LedgerChange } from './decide-change.ts';
import { planDigestOf } from './prepare-change.ts';
import { storeChange } from './store-change.ts';
import { PlanChanges, type StoredChange } from './tables.ts';
import { whyCannotChange } from './why-cannot-change.ts';

interface Proposal {
  stored: StoredChange;
  change: LedgerChange;
  before: Ledger;
  decision: ChangeDecision;
}

/**
 * Returns the plan's open proposal, decided as of the day it was made. Returns null if there is none, or if a payment
 * or another change has made it out of date.
 */
export async function findOpenProposal(
  app: App,
  org: Organization,
  before: Ledger,
): Promise<Proposal | null> {
  const stored = await app.db.findOne(PlanChanges, {
    orgId: org.id,
    paymentPlanId: before.plan.id,
    status: 'proposed',
  });
  const change = stored?.change;
  if (
    !stored ||
    !change ||
    change.type === 'create' ||
    change.type === 'reversePayment' ||
    stored.basis !== planDigestOf(before) ||
    whyCannotChange(change.type, before, app)
  )
    return null;
  const context = { ...changeContextOf(app, org, before.plan.currency), today: stored.decidedOn };
  return { stored, change, before, decision: decideChange(before, change, context) };
}

async function readLinkedProposal(
  tx: Transaction,
  token: string,
): Promise<{ org: Organization; isAccepted: boolean; proposal: Proposal | null }> {
  const link = readLink(tx, 'accept', token);
  const linked = link && (await tx.db.findOne(PlanChanges, { id: link.subject }));
  if (!link || !linked)
    throw new AppError(
      'not_found',
      'This link is not valid. Check that all of it was copied from the e-mail.',
    );

  const org = await getOrg(tx, linked.orgId);
  const openProposal = await findOpenProposal(
    tx,
    org,
    await lockLedger(tx, org.id, linked.paymentPlanId, 'all'),
  );
  const isAccepted =
    (await tx.db.count(PlanChanges, { orgId: org.id, id: linked.id, status: 'applied' })) > 0;
  const isLinkEnded = await hasLinkEnded(tx, { orgId: org.id, id: linked.paymentPlanId }, link);
  return {
    org,
    isAccepted,
    proposal: !isLinkEnded && openProposal?.stored.id === linked.id ? openProposal : null,
  };
}

export function viewProposal(app: App, token: string): Promise<ProposalView> {
  return inTransaction(app, async (tx) => {
    const { org, isAccepted, proposal } = await readLinkedProposal(tx, token);
    if (!proposal)
      return { org: publicOrgOf(tx, org), state: isAccepted ? 'accepted' : 'gone', proposal: null };
    const { plan } = proposal.before;
    const method = await findPaymentMethod(tx, org.id, plan.paymentMethodId);
    return {
      org: publicOrgOf(tx, org),
      state: 'open',
      proposal: {
        planName: plan.name,
        planKind: plan.kind,
        currency: plan.currency,
        description: describeChange(proposal.change, formatsOf(org.locale, plan.currency), plan.kind),
        methodDescription: method && describeMethod(method),
        authorizationText: plan.authorizationText ?? '',
        before: scheduleOf(proposal.before),
        after: scheduleOf(proposal.decision.ledger),
      },
    };
  });
}

/**
 * Applies the proposal and makes its schedule the authorized one. The daily charge run then charges whatever has become
 * due.
 */
export async function acceptProposal(app: App, token: string, ip: string | null): Promise<void> {
  const providerChange = await inTransaction(app, async (tx): Promise<ProviderChange | null> => {
    const { org, isAccepted, proposal } = await readLinkedProposal(tx, token);
    if (isAccepted) return null;
    if (!proposal)
      throw new AppError(
        'conflict',
        'This change is no longer on offer, and your plan carries on as it was.',
      );

    const { stored, change, before, decision } = proposal;
    const ledger = await acceptSchedule(tx, decision.ledger, ip);
    const origin = { org, actor: { type: 'payer' }, changeId: stored.id, notifyPayer: true } as const;
    if (before.plan.isMirrored) return { decided: proposal, stored, origin };
    await tx.db.nativeUpdate(PlanChanges, { orgId: org.id, id: stored.id }, { status: 'applied' });

    await storeChange(tx, { change, before, decision: { ...decision, ledger } }, origin);
    await wake(tx, 'run_daily', org.id);
    return null;
  });
  if (providerChange) await changeAtProvider(app, providerChange);
}

export function withdrawProposal(app: App, { org, actor }: Caller, planId: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const ledger = await lockLedger(tx, org.id, planId);
    const proposed = { orgId: org.id, paymentPlanId: planId, status: 'proposed' } as const;
    if ((await tx.db.nativeUpdate(PlanChanges, proposed, { status: 'withdrawn' })) === 0) {
      throw new AppError('conflict', 'No change is waiting for this payer.');
    }
    await recordAudit(tx, [planAudit(actor, ledger, { action: 'plan.proposal_withdrawn' })]);
  });
}
