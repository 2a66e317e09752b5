import { checkBooksOnceADay } from '../operations/invariants/check-books.ts';
import type { Organization } from '../orgs/tables.ts';
import { sendPaymentPlanReminders } from '../payments/reminders/send-reminders.ts';
import type { App } from '../platform/app.ts';
import { refreshAttention } from '../reports/attention/refresh-attention.ts';
import { runCharges } from './run-charges.ts';

/** Does an organization's daily work: charges, reminders and the check of its books. It is safe to repeat. */
export async function runDaily(app: App, org: Organization): Promise<void> {
  const run = await runCharges(app, org, 'due');
  const reminders = await sendPaymentPlanReminders(app, org);
  if (run.stoppedBecause) app.log.warn({ org: org.slug, reason: run.stoppedBecause }, 'Charging is stopped');
  if (Object.keys(run.attempts).length + run.payLinks + reminders > 0) {
    app.log.info({ org: org.slug, ...run, reminders }, 'Collected what was due');
  }
  if (app.stopping.aborted) return;
  await checkBooksOnceADay(app, org);
  await refreshAttention(app, org);
}
