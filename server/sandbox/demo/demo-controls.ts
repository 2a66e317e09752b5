import { addDays, addMonths, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import { requestSync } from '../../accounting/xero/request-sync.ts';
import type { ClockMove, ClockMoved, DemoControls } from '../../api/context.ts';
import { listActiveOrgs, todayAt } from '../../orgs/org.ts';
import { reconcilePayouts } from '../../payments/payouts/reconcile-payouts.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import { getPlan } from '../../plans/view-plan.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { type Demo, liveDay } from './live-day.ts';

export function demoControls(demo: Demo, saveClock: () => Promise<void>): DemoControls {
  let isMoving = false;
  return {
    mailboxUrl: demo.sandbox.mailboxUrl,
    moveClock: async (org, move) => {
      if (isMoving) throw new AppError('conflict', 'The clock is moving already. Try again in a moment.');
      isMoving = true;
      try {
        return await moveClock({ ...demo, org }, move, saveClock);
      } finally {
        isMoving = false;
      }
    },
    declineNextCharge: (org, planId) => declineNextCharge({ ...demo, org }, planId),
  };
}

export async function declineNextCharge(
  { app, org, sandbox }: Demo,
  planId: string,
  times = 1,
): Promise<void> {
  const plan = await getPlan(app, org, planId);
  const method = await findPaymentMethod(app, org.id, plan.paymentMethodId);
  if (!method || plan.status !== 'active')
    throw new AppError('conflict', 'This plan has no automatic charge coming up.');
  if (method.type === 'bacs_debit') sandbox.gocardless.failNext(method.gatewayMethodId);
  else sandbox.stripe.declineNext(method.gatewayMethodId, 'insufficient_funds', times);
}

/** A day at a time, so that each reminder, charge and retry happens on its own date. */
async function moveClock(demo: Demo, move: ClockMove, saveClock: () => Promise<void>): Promise<ClockMoved> {
  const { app, org } = demo;
  const since = app.clock.now();
  const target = await targetOf(demo, move);
  for (
    let day = addDays(todayAt(app, org), 1);
    day <= target && !app.stopping.aborted;
    day = addDays(day, 1)
  ) {
    await liveDay(demo, day);
    await saveClock();
  }
  for (const each of await listActiveOrgs(app)) await reconcilePayouts(app, each);
  await requestSync(app, org.id);
  const counts = await queryOne<Omit<ClockMoved, 'today'>>(
    app.db,
    sql`select count(*) filter (where status = 'succeeded') as paid, count(*) filter (where status = 'declined') as declined,
               (select count(*) from emails where org_id = ${org.id} and created_at > ${since}) as emails
        from payment_attempts where org_id = ${org.id} and settled_at > ${since}`,
  );
  return { ...counts, today: todayAt(app, org) };
}

async function targetOf({ app, org }: Demo, { by, planId }: ClockMove): Promise<CalendarDate> {
  const today = todayAt(app, org);
  if (by !== 'next_charge') return by === 'day' ? addDays(today, 1) : addMonths(today, 1);

  const which = planId ? sql`id = ${planId}` : sql`collection = 'automatic'`;
  const { next } = await queryOne<{ next: CalendarDate | null }>(
    app.db,
    sql`select min(next_charge_date) as next from payment_plans where org_id = ${org.id} and ${which}`,
  );
  if (!next)
    throw new AppError('conflict', `${planId ? 'This plan has no' : 'No plan has a'} charge coming up.`);
  return laterOf(next, addDays(today, 1));
}
