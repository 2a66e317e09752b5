import { changeAtProvider, type ForProvider } from './change-at-provider.ts';
// A change that would charge more or sooner waits here for the payer.
import { describeChange } from '../../../shared/payments/describe-change.ts';
import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import type { ProposalView } from '../../../shared/payments/plan-change-schemas.ts';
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
import { whyCannotChange } from './why-cannot-change.ts';
import { decideChange, type LedgerChange } from './decide-change.ts';
import { changeContextOf, type ChangeDecision } from './change-decision.ts';
import { basisOf } from './prepare-change.ts';
import { storeChange } from './store-change.ts';
import { PlanChanges, type StoredChange } from './tables.ts';

interface Proposal {
  stored: StoredChange;
  change: LedgerChange;
  before: Ledger;
  decision: ChangeDecision;
}

/** The plan's proposal, worked out as on the day it was made. Null once a payment or a change has overtaken it. */
export async function standingProposal(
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
    stored.basis !== basisOf(before) ||
    whyCannotChange(change.type, before, app)
  )
    return null;
  const circumstances = { ...changeContextOf(app, org, before.plan.currency), today: stored.decidedOn };
  return { stored, change, before, decision: decideChange(before, change, circumstances) };
}

async function linkedProposal(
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
  const standing = await standingProposal(tx, org, await lockLedger(tx, org.id, linked.paymentPlanId, 'all'));
  const isAccepted =
    (await tx.db.count(PlanChanges, { orgId: org.id, id: linked.id, status: 'applied' })) > 0;
  const isOver = await hasLinkEnded(tx, { orgId: org.id, id: linked.paymentPlanId }, link);
  return {
    org,
    isAccepted,
    proposal: !isOver && standing?.stored.id === linked.id ? standing : null,
  };
}

export function viewProposal(app: App, token: string): Promise<ProposalView> {
  return inTransaction(app, async (tx) => {
    const { org, isAccepted, proposal } = await linkedProposal(tx, token);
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

/** The new schedule becomes the authorized one. Whatever it makes due is then charged by the usual run. */
export async function acceptProposal(app: App, token: string, ip: string | null): Promise<void> {
  const forProvider = await inTransaction(app, async (tx): Promise<ForProvider | null> => {
    const { org, isAccepted, proposal } = await linkedProposal(tx, token);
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
  if (forProvider) await changeAtProvider(app, forProvider);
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
