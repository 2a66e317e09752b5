import { runCharges as runChargesFor } from '../../jobs/run-charges.ts';
import { todayAt } from '../../orgs/org.ts';
import { batchSize } from '../../payments/attempts/call-slots.ts';
import { findDuePlans } from '../../payments/charge-run/find-due-plans.ts';

export function runCharges({ app }, { org }) {
  return runChargesFor(app, org, 'due');
}

/** None if a backlog would be split into batches that run side by side: a crash among those would not replay. */
export async function plansOfOneBatch({ server: { app } }, { org }) {
  const due = await findDuePlans(app, org, todayAt(app, org));
  return due.length <= batchSize(app) * 0.8 ? due : [];
}
