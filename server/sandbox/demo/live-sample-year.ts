import { addDays, type CalendarDate, instantOf } from '../../../shared/platform/calendar.ts';
import { runCharges } from '../../jobs/run-charges.ts';
import { FIRST_HOUR } from '../../jobs/ticks.ts';
import { sendQueuedEmails } from '../../notifications/mail/send-queued-emails.ts';
import { Emails } from '../../notifications/mail/tables.ts';
import { todayAt } from '../../orgs/org.ts';
import { findDuePlans } from '../../payments/charge-run/find-due-plans.ts';
import { reconcilePayouts } from '../../payments/payouts/reconcile-payouts.ts';
import { findPlansDueAPayLink } from '../../payments/reminders/send-pay-links.ts';
import { findDueReminders, sendPaymentPlanReminders } from '../../payments/reminders/send-reminders.ts';
import { type Plan, Plans } from '../../plans/tables.ts';
import type { App, OnProgress } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { payFromLink, submitForm } from './act-as-payer.ts';
import { declineNextCharge } from './demo-controls.ts';
import type { Demo } from './live-day.ts';
import { publishSampleForms } from './sample-forms.ts';
import { SAMPLE_PAYERS, type SamplePayer } from './sample-payers.ts';

export const SAMPLE_DAYS = 365;

/** Days after enrolling. */
const TROUBLE_STARTS = 33;
const NEW_CARD_ARRIVES = 75;

/** The first try and its three retries. */
const EVERY_TRY = 4;

/** Makes the history by living it: the real checkout and the real jobs, a day at a time from the clock's date. */
export async function liveSampleYear(demo: Demo, progress?: OnProgress): Promise<void> {
  const { app, clock, org } = demo;
  const forms = await publishSampleForms(app, { org, actor: { type: 'operator' } });
  const start = todayAt(app, org);

  for (let daysAgo = SAMPLE_DAYS - 1; daysAgo > 0; daysAgo -= 1) {
    const today = addDays(start, SAMPLE_DAYS - daysAgo);
    await liveDayIfDue(demo, today);
    clock.moveTo(after(instantOf(today, 9 + (daysAgo % 12), org.timeZone), (daysAgo % 60) * MINUTE_MS));

    const plans = await app.db.find(Plans, { orgId: org.id, status: ['active', 'failed'] });
    for (const payer of SAMPLE_PAYERS) {
      const form = forms[payer.form];
      const plan = plans.find(({ donorEmail, formId }) => donorEmail === payer.email && formId === form.id);
      if (payer.daysAgo === daysAgo) await submitForm(demo, form, payer);
      else if (plan) await followStory(demo, payer, plan, { today, planAgeDays: payer.daysAgo - daysAgo });
    }
    await sendAnyMail(app);
    progress?.('Days', SAMPLE_DAYS - daysAgo, SAMPLE_DAYS);
  }
  await reconcilePayouts(app, org);
}

/** Most days have nothing due, and asking the gateway about each would double the time that the demo takes to start. */
async function liveDayIfDue({ app, clock, org }: Demo, today: CalendarDate): Promise<void> {
  clock.moveTo(instantOf(today, FIRST_HOUR, org.timeZone));
  const due = [...(await findDuePlans(app, org, today)), ...(await findPlansDueAPayLink(app, org))];
  if (due.length > 0) await runCharges(app, org);
  if ((await findDueReminders(app, org)).length > 0) await sendPaymentPlanReminders(app, org);
  await sendAnyMail(app);
}

async function sendAnyMail(app: App): Promise<void> {
  if ((await app.db.count(Emails, { status: 'queued' })) > 0) await sendQueuedEmails(app);
}

async function followStory(
  demo: Demo,
  payer: SamplePayer,
  plan: Plan,
  { today, planAgeDays }: { today: CalendarDate; planAgeDays: number },
): Promise<void> {
  const { story } = payer;
  if (plan.collection === 'manual') {
    const hasStopped = story === 'stops' && planAgeDays > TROUBLE_STARTS;
    if (plan.nextChargeDate === addDays(today, -1) && !hasStopped) await payFromLink(demo, plan.id, payer);
  } else if (planAgeDays === TROUBLE_STARTS && story !== 'pays') {
    await declineNextCharge(demo, plan.id, story === 'stumbles' ? 1 : EVERY_TRY);
  } else if (planAgeDays === NEW_CARD_ARRIVES && story === 'recovers') {
    await payFromLink(demo, plan.id, payer);
  }
}
