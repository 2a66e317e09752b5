import type { Task } from 'graphile-worker';
import { z } from 'zod';
import { processDuePaymentPlanInstallments } from '../collection/process-due-installments.ts';
import { recoverAttempts } from '../collection/recover-attempts.ts';
import { sendPaymentPlanReminders } from '../collection/send-reminders.ts';
import { sendQueuedEmails } from '../mail/send-queued-emails.ts';
import { getOrg } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import type { JobName } from '../platform/queue.ts';

const payload = z.object({ orgId: z.string().nullable() });

export function tasksOf(app: App): Record<JobName, Task> {
  const forOrg =
    (work: (org: Organization) => Promise<unknown>) =>
    async (orgId: string | null): Promise<unknown> =>
      orgId && work(await getOrg(app, orgId));

  return {
    send_mail: taskOf(app, 'send_mail', () => sendQueuedEmails(app)),
    recover_attempts: taskOf(
      app,
      'recover_attempts',
      forOrg((org) => recoverAttempts(app, org, 'due')),
    ),
    run_daily: taskOf(
      app,
      'run_daily',
      forOrg(async (org) => {
        const run = await processDuePaymentPlanInstallments(app, org);
        const reminders = await sendPaymentPlanReminders(app, org);
        if (run.stoppedBecause)
          app.log.error({ org: org.slug, reason: run.stoppedBecause }, 'Charging stopped');
        if (Object.keys(run.attempts).length + run.payLinks + reminders > 0) {
          app.log.info({ org: org.slug, ...run, reminders }, 'Collected what was due');
        }
      }),
    ),
  };
}

/**
 * A wake-up for work that this process is doing already only asks for one more pass, so a slow job never fills the
 * worker's slots with copies of itself. A failure is logged and dropped: the next tick finds the work in the tables.
 */
function taskOf(app: App, name: JobName, work: (orgId: string | null) => Promise<unknown>): Task {
  const running = new Set<string | null>();
  const wanted = new Set<string | null>();
  return async (rawPayload) => {
    const { orgId } = payload.parse(rawPayload);
    wanted.add(orgId);
    if (running.has(orgId)) return;
    running.add(orgId);
    while (wanted.delete(orgId) && !app.stopping.aborted) {
      await work(orgId).catch((err: unknown) => app.log.error({ err, job: name, orgId }, 'A job failed'));
    }
    running.delete(orgId);
  };
}
