import { AUDIT_ACTIONS } from '../../../shared/orgs/audit-actions.ts';
import { amongFew } from '../../platform/database/long-page.ts';
import { allOf } from '../../platform/database/page.ts';
import { containing, type Database, mentions, query, sql, type Sql } from '../../platform/database/sql.ts';
import { ACTOR_NAME, SUBJECT } from './describe-audit.ts';

const FEW_PLANS = 1000;

/** The entries that name more than their plan does. The index `audit_log_named` has this condition. */
const IS_NAMED = sql`(a.payment_plan_id is null or a.actor_id is not null or a.api_key_id is not null
  or a.details ->> 'name' is not null or a.details ->> 'title' is not null)`;

function namedEntries(orgId: string): Sql {
  return sql`select a.id from audit_log a where a.org_id = ${orgId} and ${IS_NAMED}`;
}

/** A condition on `audit_log a`: what this member of staff or API key did. */
export function entriesBy(orgId: string, actorId: string): Sql {
  return amongFew(sql`a.id`, sql`${namedEntries(orgId)} and ${actorId} in (a.actor_id, a.api_key_id)`);
}

/** A condition on `audit_log a`. Nearly all entries are charges, which are found through their plans. */
export async function entriesMatching(db: Database, orgId: string, search: string): Promise<Sql> {
  const actions = Object.entries(AUDIT_ACTIONS)
    .filter(([, title]) => title.toLowerCase().includes(search.toLowerCase()))
    .map(([action]) => action);
  const named = sql`select a.id from audit_log a
    left join lateral (select donor_name, donor_email, name from payment_plans where id = a.payment_plan_id limit 1) p on true
    where ${amongFew(sql`a.id`, namedEntries(orgId))} and concat_ws(' ',
      ${SUBJECT}, p.donor_email, a.details ->> 'name', a.details ->> 'title', ${ACTOR_NAME}
    ) ilike ${containing(search)}`;

  const plans = plansMatching(orgId, search);
  const first = await query<{ id: string }>(db, sql`${plans} limit ${FEW_PLANS + 1}`);
  return first.length > FEW_PLANS
    ? sql`(a.action = any (${actions}) or a.payment_plan_id in (${plans}) or a.id in (${named}))`
    : sql`(a.action = any (${actions}) or a.payment_plan_id = any (${first.map(({ id }) => id)}) or ${amongFew(sql`a.id`, named)})`;
}

/** An entry shows its plan as "Ann Lee: Tuition". The plan's `search_text` has the same words in another order. */
function plansMatching(orgId: string, search: string): Sql {
  const words = search.split(/:? |:$/);
  const mentioning = sql`select p.id from payment_plans p
    where ${allOf(sql`p.org_id = ${orgId}`, ...words.map((word) => mentions(sql`p`, word)))}`;
  if (words.length === 1) return mentioning;
  return sql`select p.id from payment_plans p where ${amongFew(sql`p.id`, mentioning)}
    and concat_ws(' ', p.donor_name || ': ' || p.name, p.donor_email) ilike ${containing(search)}`;
}
