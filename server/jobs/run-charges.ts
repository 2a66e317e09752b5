import type { Organization } from '../orgs/tables.ts';
import {
  type ChargeRun,
  processDuePaymentPlanInstallments,
} from '../payments/charge-run/process-due-installments.ts';
import { makeDatedChanges } from '../payments/plan-changes/make-dated-changes.ts';
import { withdrawUnwantedDebits } from '../payments/plan-changes/withdraw-debits.ts';
import type { RecheckScope } from '../payments/recovery/recover-attempts.ts';
import type { App } from '../platform/app.ts';

/**
 * The charge run as the scheduler, the command line and the demo all start it. Plan changes that are dated today take
 * effect before anything is charged.
 */
export async function runCharges(
  app: App,
  org: Organization,
  recheck: RecheckScope = 'all',
): Promise<ChargeRun> {
  await makeDatedChanges(app, org);
  const run = await processDuePaymentPlanInstallments(app, org, recheck);
  // This comes last because the run may find a chargeback whose webhook was lost, which can make a pending debit
  // unwanted.
  await withdrawUnwantedDebits(app, org);
  return run;
}
