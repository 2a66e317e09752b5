import type { Organization } from '../orgs/tables.ts';
import {
  type ChargeRun,
  processDuePaymentPlanInstallments,
} from '../payments/charge-run/process-due-installments.ts';
import { makeDatedChanges } from '../payments/plan-changes/make-dated-changes.ts';
import { withdrawUnwantedDebits } from '../payments/plan-changes/withdraw-debits.ts';
import type { Recheck } from '../payments/recovery/recover-attempts.ts';
import type { App } from '../platform/app.ts';

/** The charge run, for cron, the command and the demo alike: what was set for today takes effect first. */
export async function runCharges(app: App, org: Organization, recheck: Recheck = 'all'): Promise<ChargeRun> {
  await makeDatedChanges(app, org);
  const run = await processDuePaymentPlanInstallments(app, org, recheck);
  // Last, since the run is what finds a chargeback whose webhook was lost.
  await withdrawUnwantedDebits(app, org);
  return run;
}
