import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { describeChange, describeInFlight, describePause } from '../../../shared/payments/describe-change.ts';
import type { ChangePreview, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import type { Caller } from '../../orgs/org.ts';
import {
  balanceOf,
  chargeDateOf,
  type Ledger,
  scheduleLineOf,
  overpaidOn,
  scheduleOf,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { type PreparedChange, prepareChange } from './prepare-change.ts';
import { describeProviderInFlight } from './provider-limits.ts';
import { resumeOn } from './reschedule.ts';

export async function previewChange(
  app: App,
  caller: Caller,
  planId: string,
  change: PlanChange,
): Promise<ChangePreview> {
  const prepared = await inTransaction(app, (tx) => prepareChange(tx, caller, planId, change, 'preview'));
  const { ledger } = prepared.decision;
  const { status } = ledger.plan;
  return {
    previewId: prepared.previewId,
    effects: effectsOf(prepared),
    needsAcceptance: prepared.needsAcceptance,
    status,
    remainingAmountCents: status === 'canceled' ? 0 : balanceOf(ledger.plan),
    before: scheduleOf(prepared.before),
    after: expectedSchedule(ledger),
  };
}

/**
 * The payments that the payer can expect. A plan paused until a date is shown as it will be when it resumes on that
 * date.
 */
export function expectedSchedule(ledger: Ledger): ChangePreview['after'] {
  const { status, pausedUntil } = ledger.plan;
  if (status === 'canceled') return [];
  return scheduleOf(pausedUntil ? resumeOn(ledger, pausedUntil) : ledger);
}

function effectsOf({
  change,
  before,
  decision,
  context,
  method,
  openAttempts,
  needsAcceptance,
}: PreparedChange): string[] {
  const { formats, today } = context;
  const { plan } = decision.ledger;
  const [next] = waitingInstallments(decision.ledger);
  const inFlight = sumCents(openAttempts);
  const overpaid =
    change.type === 'recordPayment' ? change.amountCents - sumCents(decision.payment?.allocations ?? []) : 0;
  const remainder = decision.forgiven?.find(({ kind }) => kind === 'remainder');
  const willCharge = decision.charges === true || isChargeDueBy(decision.ledger, today);
  const newStatus =
    plan.status === before.plan.status || ['pause', 'cancel', 'resume'].includes(change.type)
      ? null
      : plan.status;
  return [
    describeChange(change, formats, plan.kind),
    needsAcceptance &&
      'That is more or sooner than the payer authorized. They are e-mailed a link to accept it, and nothing changes until they do.',
    !needsAcceptance &&
      willCharge &&
      next &&
      method &&
      `${formats.money(chargeOf(scheduleLineOf(plan, next)))} is charged to the ${describeMethod(method)} ${decision.charges ? 'now' : 'today'}.`,
    change.type === 'pause' && describePause(plan.kind),
    describeProviderInFlight(change, plan, context),
    describeInFlight(inFlight, formats),
    overpaid > 0 &&
      `That is ${formats.money(overpaid)} more than is waiting to be paid. It is recorded as an overpayment.`,
    overpaidOn(plan) > overpaidOn(before.plan) &&
      `The payer has then paid ${formats.money(overpaidOn(plan))} too much. You can refund it next.`,
    remainder &&
      `${formats.money(remainder.amountCents)} would be left, which is too little to charge. It is forgiven.`,
    newStatus === 'completed' && 'Nothing more is owed, so the plan is completed.',
    newStatus === 'active' && 'The plan becomes active again.',
  ].filter((effect) => typeof effect === 'string');
}

/** Returns true if the plan is charged automatically and its next charge falls on or before `today`. */
export function isChargeDueBy(ledger: Ledger, today: CalendarDate): boolean {
  const { plan } = ledger;
  const [next] = waitingInstallments(ledger);
  return (
    plan.status === 'active' &&
    plan.collection === 'automatic' &&
    next !== undefined &&
    chargeDateOf(plan, next) <= today
  );
}
