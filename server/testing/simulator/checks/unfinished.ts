import { findBreaches } from '../../../operations/invariants/check-books.ts';
import { todayAt } from '../../../orgs/org.ts';
import { findDuePlans } from '../../../payments/charge-run/find-due-plans.ts';

export async function openWork({ rows }) {
  const open = await rows(
    `select 'An attempt is still ' || status as problem from payment_attempts where is_open
     union all select 'A refund is still ' || status from refunds where next_check_at is not null
     union all select 'A webhook is still ' || status from webhook_events where status in ('received', 'failed')`,
  );
  return open.map(({ problem }) => `${problem}.`);
}

export async function breaches({ orgs, server: { app } }) {
  const problems = [];
  for (const { org } of orgs)
    for (const { rule, ids } of await findBreaches(app, org)) problems.push(`${rule} (${ids.length}).`);
  return problems;
}

/** An engine that charged nobody would lose and repeat nothing. */
export async function uncollected({ orgs, server: { app } }) {
  const due = await Promise.all(orgs.map(({ org }) => findDuePlans(app, org, todayAt(app, org))));
  return due.flat().length > 0 ? [`${due.flat().length} plans are due after a run that met no fault.`] : [];
}
