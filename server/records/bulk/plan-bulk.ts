import type { BulkResult } from '../../../shared/payments/plan-change-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import { makeChange } from '../../payments/plan-changes/make-change.ts';
import { sendPlanLink } from '../../payments/plan-changes/plan-link.ts';
import { Plans } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { allFound, forEachRow, type NamedRow } from './for-each-row.ts';

async function namedPlans({ db }: App, { org }: Caller, ids: string[]): Promise<NamedRow[]> {
  const plans = await db.find(Plans, { orgId: org.id, id: { $in: ids } }, { orderBy: { id: 'asc' } });
  return allFound(
    ids,
    plans.map(({ id, donorName, name }) => ({ id, name: `${donorName ?? ''}: ${name}` })),
  );
}

export async function bulkSendLink(app: App, caller: Caller, ids: string[]): Promise<BulkResult> {
  return forEachRow(await namedPlans(app, caller, ids), ({ id }) => sendPlanLink(app, caller, id));
}

export async function bulkPostpone(
  app: App,
  caller: Caller,
  ids: string[],
  periods: number,
): Promise<BulkResult> {
  return forEachRow(await namedPlans(app, caller, ids), ({ id }) =>
    makeChange(app, caller, { planId: id, note: null, notifyPayer: true }, { type: 'postpone', periods }),
  );
}
