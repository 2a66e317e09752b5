import { describeChange, describeInFlight } from '../../../shared/payments/describe-change.ts';
import type {
  ChangeRequest,
  ChangeResult,
  PlanChange,
} from '../../../shared/payments/plan-change-schemas.ts';
import { type Formats, formatsOf } from '../../../shared/platform/formats.ts';
import { type Cents, sumCents } from '../../../shared/platform/money.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { getAccount } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import { acceptSchedule } from '../../plans/authorization.ts';
import { changePlan, scheduleOf } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import type { Plan } from '../../plans/tables.ts';
import { getPlan } from '../../plans/view-plan.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import type { Attempt } from '../attempts/tables.ts';
import { catchUpOnPayments } from '../recovery/catch-up.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';
import { refreshMirror } from '../subscriptions/ask-provider.ts';
import { getMirror } from '../subscriptions/mirroring.ts';
import { changeAtProvider, type ForProvider } from './change-at-provider.ts';
import { makeCharge, writeCharge } from './charge-now.ts';
import { basisOf, prepareChange } from './prepare-change.ts';
import { storeChange } from './store-change.ts';
import { PlanChanges } from './tables.ts';
import { callOffDebits, debitsStoppedBy, withdrawDebits } from './withdraw-debits.ts';
import { withdrawWaitingPayments } from './withdraw-payments.ts';

/** `consent` is a payer's, to a change of their own that charges more or sooner. */
type Request = ChangeRequest & { consent?: { ip: string | null } };

/** `calledOffIds` are attempts that the gateway has just canceled, and that the books still show as on their way. */
type Checked = Request & { calledOffIds?: string[] };

/** Every change that staff or a payer make to a plan comes through here. */
export async function makeChange(
  app: App,
  caller: Caller,
  request: Request,
  change: PlanChange,
): Promise<ChangeResult> {
  const { org } = caller;
  const plan = await getPlan(app, org, request.planId);
  if (change.type === 'cancel' && !request.note) refuseProblems({ note: 'Give the reason for canceling.' });
  if (change.type === 'retry' || change.type === 'chargeNow') await readyToCharge(app, org, plan);

  if (plan.isMirrored) await refreshMirror(app, await getMirror(app, org, { paymentPlanId: plan.id }));
  await withdrawWaitingPayments(app, org, plan.id);
  const checked = await withdrawAhead(app, caller, request, change);
  const written = await inTransaction(app, (tx) => writeChange(tx, caller, checked, change));
  // Settles the payer's own payments, and stops any that a run sent meanwhile. A repeated request may find the plan resumed.
  const debits = await debitsStoppedBy(app, org, plan.id, change);
  if (debits.length > 0 && isStopping(await getPlan(app, org, plan.id)))
    await withdrawDebits(app, org, debits);
  if (change.type === 'cancel') await withdrawWaitingPayments(app, org, plan.id, { unverifiedToo: true });
  if ('decided' in written)
    return applied(change, plan, await changeAtProvider(app, written), formatsOf(org.locale, plan.currency));
  return 'outcome' in written ? written : makeCharge(app, org, written);
}

function isStopping({ status, cancelOn }: Plan): boolean {
  return status === 'paused' || status === 'canceled' || cancelOn !== null;
}

/**
 * Cancels Direct Debits before the change is written, so that what it says of money on its way is true. A scheduled
 * one puts its installment back, so the preview is checked here instead. One that the payer made is settled only once
 * the plan has ended, or they would be told that it failed.
 */
async function withdrawAhead(
  app: App,
  caller: Caller,
  request: Request,
  change: PlanChange,
): Promise<Checked> {
  const { org } = caller;
  const debits = await debitsStoppedBy(app, org, request.planId, change);
  const { requestKey } = request;
  if (
    debits.length === 0 ||
    (requestKey && (await app.db.count(PlanChanges, { orgId: org.id, requestKey })) > 0)
  )
    return request;
  const { previewId } = await inTransaction(app, (tx) =>
    prepareChange(tx, caller, request.planId, change, 'apply'),
  );
  if (request.previewId && request.previewId !== previewId) return request;
  const reports = await callOffDebits(app, org, debits);
  await settleAttempts(
    app,
    org,
    reports.filter(({ attempt }) => attempt.operation === 'installment'),
  );
  const calledOffIds = reports
    .filter(({ gatewayAnswer }) => gatewayAnswer.kind === 'canceled')
    .map(({ attempt }) => attempt.id);
  return { ...request, previewId: undefined, calledOffIds };
}

/** The same care as before a daily run. */
async function readyToCharge(app: App, org: Organization, plan: Plan): Promise<void> {
  const method = await findPaymentMethod(app, org.id, plan.paymentMethodId);
  const problem =
    (await holdReason(app)) ??
    (method && (await catchUpOnPayments(app, org, await getAccount(app, org, method.gatewayAccountId))));
  if (problem) throw new AppError('unavailable', `Nothing was charged. ${problem}`);
}

async function writeChange(
  tx: Transaction,
  caller: Caller,
  request: Checked,
  change: PlanChange,
): Promise<ChangeResult | Attempt | ForProvider> {
  const { org, actor } = caller;
  const { planId, note, requestKey = null } = request;
  await lockLedger(tx, org.id, planId);
  const repeated = requestKey && (await tx.db.findOne(PlanChanges, { orgId: org.id, requestKey }));
  if (repeated) {
    if (repeated.paymentPlanId !== planId || repeated.change.type !== change.type)
      throw new AppError('conflict', 'This request key was used for another change.');
    return {
      outcome: repeated.status === 'applied' ? 'applied' : 'proposed',
      message: 'This had been done already.',
    };
  }

  const prepared = await prepareChange(tx, caller, planId, change, 'apply');
  const { before, decision, circumstances } = prepared;
  const isOwn = actor.type === 'payer';
  const needsAcceptance = prepared.needsAcceptance && !isOwn;
  if (request.previewId && request.previewId !== prepared.previewId) {
    throw new AppError(
      'conflict',
      'The plan has changed since this was previewed. Nothing was done. Look at it again.',
    );
  }

  if (isOwn && prepared.needsAcceptance && !request.consent)
    refuseProblems({ authorizationAccepted: 'Accept the authorization to make this change.' });

  const changeId = newId();
  const owned = { orgId: org.id, paymentPlanId: planId };
  const status = needsAcceptance ? 'proposed' : 'applied';
  await tx.db.nativeUpdate(PlanChanges, { ...owned, status: 'proposed' }, { status: 'withdrawn' });
  const stored = {
    ...owned,
    id: changeId,
    requestKey,
    change,
    note,
    status,
    basis: basisOf(before),
    decidedOn: circumstances.today,
    createdAt: circumstances.now,
  } as const;
  if (before.plan.isMirrored && !needsAcceptance) {
    // The consent is on record before the provider is asked to take more.
    if (prepared.needsAcceptance) await acceptSchedule(tx, decision.ledger, request.consent?.ip ?? null);
    return { decided: prepared, stored, origin: { org, actor, changeId, notifyPayer: request.notifyPayer } };
  }
  await insertRows(tx.db, PlanChanges, [stored]);
  if (needsAcceptance) {
    await recordAudit(tx, [
      planAudit(actor, before, { action: 'plan.change_proposed', details: { change, changeId } }),
    ]);
    await queueEmails(tx, [
      planEmail(before.plan, changeId, {
        kind: 'change_proposed',
        changeId,
        change,
        schedule: scheduleOf(decision.ledger),
      }),
    ]);
    return {
      outcome: 'proposed',
      message: 'The payer has been e-mailed a link to accept this. Nothing changes until they do.',
    };
  }

  let { ledger } = decision;
  if (change.type === 'cancel') ledger = changePlan(ledger, { cancelReason: note });
  if (change.type === 'pause') ledger = changePlan(ledger, { isPausedByPayer: isOwn });
  if (prepared.needsAcceptance) ledger = await acceptSchedule(tx, ledger, request.consent?.ip ?? null);
  const inFlightCents = sumCents(
    prepared.openAttempts.filter(({ id }) => !request.calledOffIds?.includes(id)),
  );
  await storeChange(
    tx,
    { change, before, decision: { ...decision, ledger }, inFlightCents },
    { org, actor, changeId, notifyPayer: request.notifyPayer },
  );
  if (decision.charges) return writeCharge(tx, ledger, prepared.method);
  return applied(change, before.plan, inFlightCents, circumstances.formats);
}

function applied(change: PlanChange, { kind }: Plan, inFlightCents: Cents, formats: Formats): ChangeResult {
  const said = [describeChange(change, formats, kind), describeInFlight(inFlightCents, formats)];
  return { outcome: 'applied', message: said.filter(Boolean).join(' ') };
}
