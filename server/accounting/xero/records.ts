import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { isInJournal, XERO_SUBJECT_ID } from '../../plans/contributions/in-the-journal.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { PAYMENT_REFERENCE, PLAN_IS_SUBJECT, PLAN_REFERENCE } from '../books/subjects.ts';

/**
 * A hash of a subject's own columns, its person and its contributions. When it changes, the subject is synced again.
 */
function versionOf(own: Sql, personId: Sql, rows: Sql): Sql {
  return sql`md5(concat_ws(' ', ${own}, ${personId}, (select extract(epoch from updated_at) from people where id = ${personId}),
    (select string_agg(concat(k.id, k.fund_id), ' ' order by k.id) from contributions k where ${rows})))`;
}

/** The version hash of the plan `p`. */
export const PLAN_VERSION = versionOf(
  sql`p.total_amount_cents, p.paid_amount_cents, p.forgiven_amount_cents, p.status = 'canceled', p.fund_id`,
  sql`p.person_id`,
  sql`k.payment_plan_id = p.id`,
);

const PAYMENT_VERSION = versionOf(sql`c.fund_id`, sql`c.person_id`, sql`k.original_id = c.id`);

/**
 * Whether the plan `p` is sent to Xero. A plan that ended before the start date is not, unless money has moved on it
 * since.
 */
export function planIsInJournal(startsOn: Sql): Sql {
  const dayOf = (instant: Sql): Sql =>
    sql`(${instant} at time zone (select time_zone from organizations where id = p.org_id))::date`;
  return sql`(${PLAN_IS_SUBJECT} and (coalesce(${dayOf(sql`coalesce(p.completed_at, p.canceled_at)`)} >= ${startsOn}, true)
    or exists (select from contributions c where c.payment_plan_id = p.id and ${isInJournal(startsOn)})))`;
}

/**
 * Queues the subjects whose version has changed. Comparing versions means that code which moves money need not know of
 * Xero.
 */
export async function queueChanges(
  { db, clock }: Transaction,
  orgId: string,
  startsOn: CalendarDate,
): Promise<void> {
  const start = sql`${startsOn}::date`;
  // PostgreSQL takes longer to JIT-compile the next query than to run it.
  await query(db, sql`set local jit = off`);
  await query(
    db,
    sql`with subject as (
          select p.id, ${PLAN_REFERENCE} as reference, ${PLAN_VERSION} as version
          from payment_plans p where p.org_id = ${orgId} and ${planIsInJournal(start)}
          union all
          select c.id, ${PAYMENT_REFERENCE}, ${PAYMENT_VERSION} from contributions c
          where c.org_id = ${orgId} and c.id in (select ${XERO_SUBJECT_ID} from contributions c where c.org_id = ${orgId} and ${isInJournal(start)})
        )
        insert into xero_records (org_id, subject_id, reference, version, status, queued_at)
        select ${orgId}, coalesce(s.id, r.subject_id), coalesce(s.reference, r.reference), s.version, 'waiting', ${clock.now()}
        from subject s full join (select * from xero_records where org_id = ${orgId}) r on r.subject_id = s.id
        where s.version is distinct from r.version
        on conflict (org_id, subject_id) do update
          set version = excluded.version, status = 'waiting', queued_at = excluded.queued_at, last_error = null`,
  );
}

export async function queueFailures({ db }: App, orgId: string): Promise<void> {
  await query(
    db,
    sql`update xero_records set status = 'waiting', last_error = null where org_id = ${orgId} and status = 'failed'`,
  );
}

/** Queues every subject again, for when Xero may differ from what `xero_records` says, as after a restore. */
export async function queueAllXeroRecords({ db }: App, orgId: string): Promise<void> {
  await query(db, sql`update xero_records set status = 'waiting', last_error = null where org_id = ${orgId}`);
}
