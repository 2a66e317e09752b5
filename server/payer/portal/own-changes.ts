import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { PAYER_CHANGES, type PayerChangeType } from '../../../shared/payer/payer-changes.ts';
import {
  type OwnChange,
  type OwnChangePreview,
  type OwnChangeRequest,
} from '../../../shared/payer/portal-schemas.ts';
import { describeChange, describeInFlight, describePause } from '../../../shared/payments/describe-change.ts';
import type { ChangeResult, ChangeType, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { makeChange } from '../../payments/plan-changes/make-change.ts';
import { hasPayLink } from '../../payments/plan-changes/plan-link.ts';
import { prepareChange } from '../../payments/plan-changes/prepare-change.ts';
import { isChargeDueBy, expectedSchedule } from '../../payments/plan-changes/preview-change.ts';
import { describeProviderInFlight } from '../../payments/plan-changes/provider-limits.ts';
import { whyCannotChange } from '../../payments/plan-changes/why-cannot-change.ts';
import { admitVisitor, type Visitor } from '../../people/portal-link.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { type Plan, Plans } from '../../plans/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';

/**
 * A donor may change their own gift. A fee is owed, so its payer may make only the changes that the organization
 * allows.
 */
function isAllowed(org: Organization, plan: Plan, type: ChangeType): boolean {
  // The payer cannot resume an imported plan unless they paused it, because the system that it came from may still be
  // charging it.
  if (type === 'resume' && plan.importId && !plan.isPausedByPayer) return false;
  if ((plan.collection === 'provider' && !plan.isMirrored) || !PAYER_CHANGES.some((each) => each === type))
    return false;
  if (plan.purpose === 'gift') return true;
  return type === 'cancel' ? org.payersMayCancelFees : org.payersMayRescheduleFees;
}

export function changesOpenToPayer(app: App, org: Organization, ledger: Ledger): PayerChangeType[] {
  const { plan } = ledger;
  return PAYER_CHANGES.filter(
    (type) =>
      isAllowed(org, plan, type) &&
      !whyCannotChange(type, ledger, app) &&
      !(type === 'resume' && plan.isMethodBarred),
  );
}

/**
 * Returns the caller with which the payer makes this change. Throws unless the plan is theirs and they may make the
 * change.
 */
export async function payerAsCaller(
  app: App,
  { org, person }: Visitor,
  planId: string,
  change: PlanChange,
): Promise<Caller> {
  const plan = await app.db.findOne(Plans, { orgId: org.id, id: planId, personId: person.id });
  if (!plan) throw new AppError('not_found', 'That plan does not exist.');
  if (!isAllowed(org, plan, change.type))
    throw new AppError('forbidden', `To change this plan in that way, please contact ${org.name}.`);
  if (change.type === 'resume' && plan.isMethodBarred)
    throw new AppError('conflict', 'Your bank has declined this payment method for good. Replace it first.');
  // Leave out the permission to forgive, so that a payer cannot skip an installment of a fixed total and never pay it.
  return { org, actor: { type: 'payer' }, permissions: ['payment_plans.edit', 'payment_plans.cancel'] };
}

export async function previewOwnChange(
  app: App,
  { token, planId, change }: OwnChange,
): Promise<OwnChangePreview> {
  const caller = await payerAsCaller(app, await admitVisitor(app, token), planId, change);
  const { decision, context, method, openAttempts, needsAcceptance, previewId } = await inTransaction(
    app,
    (tx) => prepareChange(tx, caller, planId, change, 'preview'),
  );
  const { formats, today } = context;
  const { plan } = decision.ledger;
  const schedule = plan.status === 'paused' && !plan.pausedUntil ? [] : expectedSchedule(decision.ledger);
  const [next] = schedule;
  const effects = [
    describeChange(change, formats, plan.kind),
    change.type === 'pause' && describePause(plan.kind),
    describeProviderInFlight(change, plan, app),
    describeInFlight(sumCents(openAttempts), formats),
    isChargeDueBy(decision.ledger, today) &&
      next &&
      method &&
      `${formats.money(chargeOf(next))} is charged to your ${describeMethod(method)} today.`,
    !hasPayLink(plan) && change.type !== 'cancel' && 'No further gift falls before its end, so it is over.',
  ].filter((effect) => typeof effect === 'string');
  return { previewId, effects, schedule, authorizationText: needsAcceptance ? plan.authorizationText : null };
}

export async function makeOwnChange(
  app: App,
  request: OwnChangeRequest,
  ip: string | null,
): Promise<ChangeResult> {
  const { token, planId, change, previewId, requestKey, reason, authorizationAccepted } = request;
  const caller = await payerAsCaller(app, await admitVisitor(app, token), planId, change);
  const note = change.type === 'cancel' ? ['Canceled by the payer.', reason].filter(Boolean).join(' ') : null;
  const consent = authorizationAccepted ? { ip } : undefined;
  return makeChange(app, caller, { planId, previewId, requestKey, note, notifyPayer: true, consent }, change);
}
