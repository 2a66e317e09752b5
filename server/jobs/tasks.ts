import type { Task } from 'graphile-worker';
import { z } from 'zod';
import { syncXero } from '../accounting/xero/sync-xero.ts';
import { readImportedMethods } from '../imports/plans/read-imported-methods.ts';
import { workOnImports } from '../imports/work-on-imports.ts';
import { sendQueuedEmails } from '../notifications/mail/send-queued-emails.ts';
import { sendWebhooks } from '../notifications/webhook-endpoints/send-webhooks.ts';
import { getOrg } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import { reconcilePayouts } from '../payments/payouts/reconcile-payouts.ts';
import { processWebhooks } from '../payments/provider-events/process-webhooks.ts';
import { sweep } from '../payments/recovery/recover-attempts.ts';
import { runSubscriptionImports } from '../payments/subscriptions/import-subscriptions.ts';
import type { App } from '../platform/app.ts';
import { MINUTE_MS } from '../platform/clock.ts';
import { type JobName, wake } from '../platform/queue.ts';
import { refreshAttention } from '../reports/attention/refresh-attention.ts';
import { runDaily } from './run-daily.ts';

const payload = z.object({ orgId: z.string().nullable() });

/**
 * After this long a job is asked to stop and is queued again, so that one organization's backlog cannot keep a worker's
 * slot.
 */
const TURN_MS = MINUTE_MS;

type OrgWork = (app: App, org: Organization) => Promise<unknown>;

const ORG_JOBS: Record<Exclude<JobName, 'send_mail' | 'send_webhooks' | 'work_on_imports'>, OrgWork> = {
  run_daily: runDaily,
  recover_attempts: (app, org) => sweep(app, org, 'due'),
  process_webhooks: processWebhooks,
  mirror_subscriptions: runSubscriptionImports,
  read_imported_methods: readImportedMethods,
  sync_xero: syncXero,
  refresh_attention: refreshAttention,
  reconcile_payouts: (app, org) => reconcilePayouts(app, org),
};

export function tasksOf(app: App): Record<string, Task> {
  const orgTasks = Object.entries(ORG_JOBS).map(([name, work]): [string, Task] => [
    name,
    taskOf(app, name, async (orgId) => {
      if (!orgId) return;
      const turn = new AbortController();
      const end = (): void => turn.abort();
      const timer = setTimeout(end, TURN_MS);
      app.stopping.addEventListener('abort', end, { signal: turn.signal });
      try {
        await work({ ...app, stopping: turn.signal }, await getOrg(app, orgId));
        if (turn.signal.aborted) await wake(app, name as JobName, orgId);
      } finally {
        clearTimeout(timer);
        end();
      }
    }),
  ]);
  return {
    ...Object.fromEntries(orgTasks),
    // An import is not stopped after `TURN_MS`, because each restart would begin by reading the whole file again.
    work_on_imports: taskOf(
      app,
      'work_on_imports',
      async (orgId) => orgId && workOnImports(app, await getOrg(app, orgId)),
    ),
    send_mail: taskOf(app, 'send_mail', () => sendQueuedEmails(app)),
    send_webhooks: taskOf(app, 'send_webhooks', () => sendWebhooks(app)),
  };
}

/**
 * Wraps work as a queue task. If this process is already doing the same work for the organization, a new job only asks
 * for one more pass, so slow work never fills the worker's slots with copies of itself. A failure is logged and not
 * retried by the queue, because the next tick finds the work in the tables.
 */
function taskOf(app: App, name: string, work: (orgId: string | null) => Promise<unknown>): Task {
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
