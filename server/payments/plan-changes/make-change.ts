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
import { refreshMirror } from '../subscriptions/change-provider-subscription.ts';
import { getMirror } from '../subscriptions/mirrored-account.ts';
import { changeAtProvider, type ProviderChange } from './change-at-provider.ts';
import { makeCharge, writeCharge } from './charge-now.ts';
import { planDigestOf, prepareChange } from './prepare-change.ts';
import { storeChange } from './store-change.ts';
import { PlanChanges } from './tables.ts';
import { cancelDebitsAtGateway, debitsStoppedBy, withdrawDebits } from './withdraw-debits.ts';
import { withdrawWaitingPayments } from './withdraw-payments.ts';

/** `consent` is given when a payer makes a change themself that charges them more or sooner. */
type RequestWithConsent = ChangeRequest & { consent?: { ip: string | null } };

/** `canceledAttemptIds` are attempts that the gateway has just canceled, but that may still be stored as pending. */
type CheckedRequest = RequestWithConsent & { canceledAttemptIds?: string[] };

/** Every change that staff or a payer make to a plan comes through here. */
export async function makeChange(
  app: App,
  caller: Caller,
  request: RequestWithConsent,
  change: PlanChange,
): Promise<ChangeResult> {
  const { org } = caller;
  const plan = await getPlan(app, org, request.planId);
  if (change.type === 'cancel' && !request.note) refuseProblems({ note: 'Give the reason for canceling.' });
  if (change.type === 'retry' || change.type === 'chargeNow') await assertReadyToCharge(app, org, plan);

  if (plan.isMirrored) await refreshMirror(app, await getMirror(app, org, { paymentPlanId: plan.id }));
  await withdrawWaitingPayments(app, org, plan.id);
  const checked = await withdrawDebitsBeforeChange(app, caller, request, change);
  const written = await inTransaction(app, (tx) => writeChange(tx, caller, checked, change));
  // Settle the canceled debits that the payer started, and cancel any debit that a charge run sent in the meantime.
  // Read the plan again first, because a repeated request may arrive after the plan has been resumed.
  const debits = await debitsStoppedBy(app, org, plan.id, change);
  if (debits.length > 0 && isPausedOrEnding(await getPlan(app, org, plan.id)))
    await withdrawDebits(app, org, debits);
  if (change.type === 'cancel') await withdrawWaitingPayments(app, org, plan.id, { unverifiedToo: true });
  if ('decided' in written)
    return appliedResult(
      change,
      plan,
      await changeAtProvider(app, written),
      formatsOf(org.locale, plan.currency),
    );
  return 'outcome' in written ? written : makeCharge(app, org, written);
}

function isPausedOrEnding({ status, cancelOn }: Plan): boolean {
  return status === 'paused' || status === 'canceled' || cancelOn !== null;
}

/**
 * Cancels Direct Debits before the change is stored, so that the change reports the right amount as still in flight.
 * Canceling a scheduled debit puts its installment back in the schedule, which changes the preview id, so the preview
 * is checked here instead of in `writeChange`. A debit that the payer started is settled only after the plan has ended,
 * or the payer would be told that the payment failed.
 */
async function withdrawDebitsBeforeChange(
  app: App,
  caller: Caller,
  request: RequestWithConsent,
  change: PlanChange,
): Promise<CheckedRequest> {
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
  const reports = await cancelDebitsAtGateway(app, org, debits);
  await settleAttempts(
    app,
    org,
    reports.filter(({ attempt }) => attempt.operation === 'installment'),
  );
  const canceledAttemptIds = reports
    .filter(({ gatewayAnswer }) => gatewayAnswer.kind === 'canceled')
    .map(({ attempt }) => attempt.id);
  return { ...request, previewId: undefined, canceledAttemptIds };
}

/**
 * Makes the same checks as the daily charge run: charging is not on hold, and the gateway's recent payments have been
 * read.
 */
async function assertReadyToCharge(app: App, org: Organization, plan: Plan): Promise<void> {
  const method = await findPaymentMethod(app, org.id, plan.paymentMethodId);
  const problem =
    (await holdReason(app)) ??
    (method && (await catchUpOnPayments(app, org, await getAccount(app, org, method.gatewayAccountId))));
  if (problem) throw new AppError('unavailable', `Nothing was charged. ${problem}`);
}

/**
 * Decides and stores a change. Returns the final result, or what is left to do after the transaction: an attempt to
 * send to the gateway, or a change to ask the provider for.
 */
async function writeChange(
  tx: Transaction,
  caller: Caller,
  request: CheckedRequest,
  change: PlanChange,
): Promise<ChangeResult | Attempt | ProviderChange> {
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
  const { before, decision, context } = prepared;
  const isByPayer = actor.type === 'payer';
  const needsAcceptance = prepared.needsAcceptance && !isByPayer;
  if (request.previewId && request.previewId !== prepared.previewId) {
    throw new AppError(
      'conflict',
      'The plan has changed since this was previewed. Nothing was done. Look at it again.',
    );
  }

  if (isByPayer && prepared.needsAcceptance && !request.consent)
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
    basis: planDigestOf(before),
    decidedOn: context.today,
    createdAt: context.now,
  } as const;
  if (before.plan.isMirrored && !needsAcceptance) {
    // Record the payer's consent before the provider is asked to charge more.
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
  if (change.type === 'pause') ledger = changePlan(ledger, { isPausedByPayer: isByPayer });
  if (prepared.needsAcceptance) ledger = await acceptSchedule(tx, ledger, request.consent?.ip ?? null);
  const inFlightCents = sumCents(
    prepared.openAttempts.filter(({ id }) => !request.canceledAttemptIds?.includes(id)),
  );
  await storeChange(
    tx,
    { change, before, decision: { ...decision, ledger }, inFlightCents },
    { org, actor, changeId, notifyPayer: request.notifyPayer },
  );
  if (decision.charges) return writeCharge(tx, ledger, prepared.method);
  return appliedResult(change, before.plan, inFlightCents, context.formats);
}

function appliedResult(
  change: PlanChange,
  { kind }: Plan,
  inFlightCents: Cents,
  formats: Formats,
): ChangeResult {
  const sentences = [describeChange(change, formats, kind), describeInFlight(inFlightCents, formats)];
  return { outcome: 'applied', message: sentences.filter(Boolean).join(' ') };
}
