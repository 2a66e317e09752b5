import type { XeroPlanState, XeroState, XeroView } from '../../../shared/accounting/xero-schemas.ts';
import { xeroUrl } from '../../gateways/xero/xero-http.ts';
import { redirectUrl } from '../../gateways/xero/xero-identity.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { XERO_IS_IN_USE } from '../../plans/contributions/in-the-journal.ts';
import type { App } from '../../platform/app.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { PLAN_REFERENCE } from '../books/subjects.ts';
import { PLAN_VERSION, planIsInJournal } from './records.ts';
import { type XeroConnection, XeroConnections } from './tables.ts';

const FAILURES_SHOWN = 20;

export function stageOf({ config }: App, connection: XeroConnection | null): XeroView['stage'] {
  if (!config.xeroClient) return 'unavailable';
  if (!connection?.tokensEncrypted) return 'disconnected';
  if (connection.nextSyncAt) return 'syncing';
  const { tenant, tenants, mapping } = connection;
  return !mapping && tenants.length === 1 && tenants[0]?.id === tenant?.id ? 'mapping' : 'choosing';
}

/** Returns true once anything has been synced, after which the start date cannot change. */
export async function isStartFixed({ db }: App, orgId: string): Promise<boolean> {
  return (
    (
      await query(
        db,
        sql`select from xero_records where org_id = ${orgId} and num_nonnulls(synced_at, invoice_id) > 0 limit 1`,
      )
    ).length > 0
  );
}

export async function viewXero(app: App, { org }: Caller): Promise<XeroView> {
  const connection = await app.db.findOne(XeroConnections, { orgId: org.id });
  const counts = await queryOne<XeroView['counts']>(
    app.db,
    sql`select count(*) filter (where status = 'synced') as synced, count(*) filter (where status = 'waiting') as waiting,
               count(*) filter (where status = 'failed') as failed
        from xero_records where org_id = ${org.id}`,
  );
  const failures = await query<XeroView['failures'][number]>(
    app.db,
    sql`select r.reference, coalesce(r.last_error, '') as error, p.id as plan_id, c.receipt_number from xero_records r
        left join payment_plans p on p.id = r.subject_id left join contributions c on c.id = r.subject_id
        where r.org_id = ${org.id} and r.status = 'failed' order by r.queued_at, r.subject_id limit ${FAILURES_SHOWN}`,
  );
  const { tenant = null, tenants = [], chart = [], mapping = null, startsOn = null } = connection ?? {};
  const { syncedAt = null, lastError = null, nextSyncAt = null } = connection ?? {};
  return {
    ...{ tenant, tenants, mapping, startsOn, syncedAt, lastError, counts, failures },
    stage: stageOf(app, connection),
    redirectUrl: redirectUrl(app.config),
    today: todayAt(app, org),
    accounts: chart,
    isStartFixed: await isStartFixed(app, org.id),
    // A sync moves `nextSyncAt` forward as it begins, so only the lease shows that one is running.
    isDue: nextSyncAt !== null && (nextSyncAt <= app.clock.now() || Boolean(connection?.leaseId)),
  };
}

export async function viewPlanState(
  { db, config }: App,
  { org }: Caller,
  planId: string,
): Promise<XeroPlanState> {
  const [row] = await query<{
    isShown: boolean;
    state: XeroState;
    reference: string;
    invoiceId: string | null;
    syncedAt: Date | null;
    error: string | null;
  }>(
    db,
    sql`select x.org_id is not null and p.kind <> 'recurring' as is_shown, ${PLAN_REFERENCE} as reference,
               r.invoice_id, r.synced_at, r.last_error as error,
               case when r.status = 'failed' then 'failed' when r.version = ${PLAN_VERSION} then r.status
                    when p.status = 'pending' or ${planIsInJournal(sql`x.starts_on`)} then 'waiting' else 'earlier' end as state
        from payment_plans p left join xero_connections x on x.org_id = p.org_id and ${XERO_IS_IN_USE}
        left join xero_records r on r.org_id = p.org_id and r.subject_id = p.id
        where p.org_id = ${org.id} and p.id = ${planId}`,
  );
  if (!row) throw new AppError('not_found', 'That plan does not exist.');
  const url =
    row.invoiceId && xeroUrl(config, 'app', `/AccountsReceivable/View.aspx?InvoiceID=${row.invoiceId}`).href;
  return row.isShown ? { ...row, url } : null;
}
