import { type CalendarDate, instantOf } from '../../../shared/platform/calendar.ts';
import { runCharges } from '../../jobs/run-charges.ts';
import { FIRST_HOUR } from '../../jobs/ticks.ts';
import { sendQueuedEmails } from '../../notifications/mail/send-queued-emails.ts';
import { listActiveOrgs } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { sendPaymentPlanReminders } from '../../payments/reminders/send-reminders.ts';
import type { App } from '../../platform/app.ts';
import type { MovableClock } from '../../platform/clock.ts';
import type { Sandbox } from '../start-sandbox.ts';

export interface Demo {
  app: App;
  clock: MovableClock;
  sandbox: Sandbox;
  org: Organization;
}

/** Moves the clock to the morning of a day, and runs the same jobs that cron would. */
export async function liveDay({ app, clock, org }: Demo, date: CalendarDate): Promise<void> {
  clock.moveTo(instantOf(date, FIRST_HOUR, org.timeZone));
  for (const each of await listActiveOrgs(app)) {
    await runCharges(app, each);
    await sendPaymentPlanReminders(app, each);
  }
  await sendQueuedEmails(app);
}
