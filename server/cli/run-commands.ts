import pMap from 'p-map';
import { z } from 'zod';
import { formatMoney, sumCents } from '../../shared/platform/money.ts';
import { runCharges } from '../jobs/run-charges.ts';
import { sendQueuedEmails } from '../notifications/mail/send-queued-emails.ts';
import { assertRotated } from '../operations/secret-rotation/survey-values.ts';
import { holdReason, rememberFrontendUrl } from '../orgs/installation/hold.ts';
import { assertReadyToCollect, hasLiveKey } from '../orgs/live-mode.ts';
import { listActiveOrgs, todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import { findDuePlans } from '../payments/charge-run/find-due-plans.ts';
import { reconcilePayouts } from '../payments/payouts/reconcile-payouts.ts';
import { processWebhooks } from '../payments/provider-events/process-webhooks.ts';
import { findPlansDueAPayLink } from '../payments/reminders/send-pay-links.ts';
import { findDueReminders, sendPaymentPlanReminders } from '../payments/reminders/send-reminders.ts';
import { runSubscriptionImports } from '../payments/subscriptions/import-subscriptions.ts';
import type { App } from '../platform/app.ts';
import { AppError, messageOf } from '../platform/errors.ts';
import { refreshAttention } from '../reports/attention/refresh-attention.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';
import { parseOptions } from './parse-options.ts';

const ORGS_AT_ONCE = 8;

const runOptions = z.object({
  now: z.iso
    .datetime({ offset: true, error: 'Use an instant with its zone, such as 2027-03-10T15:00:00Z.' })
    .optional(),
  dryRun: z.boolean().default(false),
});

type Step = (app: App, org: Organization) => Promise<string>;

const previewCharges: Step = async (app, org) => {
  const due = await findDuePlans(app, org, todayAt(app, org));
  const totals = [...new Set(due.map(({ currency }) => currency))].map((currency) =>
    formatMoney(sumCents(due.filter((plan) => plan.currency === currency)), currency, org.locale),
  );
  const links = (await findPlansDueAPayLink(app, org)).length;
  return `${due.length} to charge${totals.length > 0 ? ` (${totals.join(', ')})` : ''}, ${links} to be sent a pay link`;
};

const charge: Step = async (app, org) => {
  await processWebhooks(app, org);
  const { attempts, payLinks, stoppedBecause } = await runCharges(app, org);
  await runSubscriptionImports(app, org);
  await refreshAttention(app, org);
  const { succeeded = 0, declined = 0, canceled = 0, ...open } = attempts;
  const unsettled = Object.values(open).reduce((sum, count) => sum + count, 0);
  const counts = `${succeeded} paid, ${declined} declined, ${unsettled} still open, ${canceled} not made, ${payLinks} sent a pay link`;
  return stoppedBecause ? `${counts}. Stopped early: ${stoppedBecause}` : counts;
};

const readPayouts: Step = async (app, org) => {
  const problems = await reconcilePayouts(app, org, 'now');
  if (problems.length > 0) throw new Error(problems.join(' '));
  await refreshAttention(app, org);
  return 'payouts are up to date';
};

const JOBS: Record<'charges' | 'reminders' | 'payouts', { preview: Step; run: Step }> = {
  charges: { preview: previewCharges, run: charge },
  payouts: { preview: () => Promise.resolve('payouts would be read'), run: readPayouts },
  reminders: {
    preview: async (app, org) => `${(await findDueReminders(app, org)).length} to remind`,
    run: async (app, org) => `${await sendPaymentPlanReminders(app, org)} reminded`,
  },
};

export async function runJob(lifetime: Lifetime, job: keyof typeof JOBS, options: object): Promise<void> {
  const { now, dryRun } = parseOptions(runOptions, options, { now: '--now' });
  const app = await joinApp(lifetime);
  if (now && (await hasLiveKey(app))) {
    throw new AppError(
      'forbidden',
      '--now is refused with a live key, because it would charge real cards on the wrong day.',
    );
  }
  if (now) app.clock.moveTo(new Date(now));
  await assertRotated(app);
  await assertReadyToCollect(app);

  if (!dryRun) await rememberFrontendUrl(app);
  const hold = await holdReason(app);
  if (hold) {
    console.log(hold);
    return;
  }

  const orgs = await listActiveOrgs(app);
  if (orgs.length === 0) console.log('There is no organization to run for.');
  // Side by side, so that one organization's trouble or backlog does not hold up the next.
  const runFor = async (org: Organization): Promise<void> => {
    const summary = await JOBS[job][dryRun ? 'preview' : 'run'](app, org).catch((error: unknown) => {
      process.exitCode = 1;
      return `failed: ${messageOf(error)}`;
    });
    console.log(`${org.slug}, ${todayAt(app, org)}: ${summary}`);
  };
  await pMap(orgs, runFor, { concurrency: ORGS_AT_ONCE });

  if (dryRun) {
    console.log('Dry run: nothing was changed.');
    return;
  }
  const mail = await sendQueuedEmails(app);
  console.log(`Mail: ${mail.sent} sent, ${mail.waiting} waiting`);
}
