import { type ChargeRun, processDuePaymentPlanInstallments } from '../collection/process-due-installments.ts';
import type { Recheck } from '../collection/recover-attempts.ts';
import type { Organization } from '../orgs/tables.ts';
import { resumeDuePlans } from '../plan-changes/resume-due-plans.ts';
import type { App } from '../platform/app.ts';

/** The charge run, for cron, the command and the demo alike: pauses that are over end first. */
export async function runCharges(app: App, org: Organization, recheck: Recheck = 'all'): Promise<ChargeRun> {
  await resumeDuePlans(app, org);
  return processDuePaymentPlanInstallments(app, org, recheck);
}
