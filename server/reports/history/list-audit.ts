import { addDays, instantOf } from '../../../shared/platform/calendar.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type { AuditFilter, AuditRow } from '../../../shared/reports/history-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { allOf, queryPage } from '../../platform/database/page.ts';
import { sql } from '../../platform/database/sql.ts';
import { inSnapshot } from '../../platform/snapshot.ts';
import { describeEntry, ENTRY_COLUMNS, type LoggedEntry, SUBJECT } from './describe-audit.ts';
import { entriesBy, entriesMatching } from './search-audit.ts';

export function listAudit(app: App, caller: Caller, filter: AuditFilter): Promise<Page<AuditRow>> {
  return inSnapshot(app, (snapshot) => readAudit(snapshot, caller, filter));
}

async function readAudit({ db }: App, { org }: Caller, filter: AuditFilter): Promise<Page<AuditRow>> {
  const { search, action, actorId, from, to } = filter;
  const where = allOf(
    sql`a.org_id = ${org.id}`,
    action && sql`a.action = ${action}`,
    actorId && entriesBy(org.id, actorId),
    from && sql`a.created_at >= ${instantOf(from, 0, org.timeZone)}`,
    to && sql`a.created_at < ${instantOf(addDays(to, 1), 0, org.timeZone)}`,
    search && (await entriesMatching(db, org.id, search)),
  );
  const { rows, total } = await queryPage<
    LoggedEntry & { subject: string | null; planId: string | null; currency: Currency | null }
  >(
    db,
    {
      columns: sql`${ENTRY_COLUMNS}, ${SUBJECT} as subject, a.payment_plan_id as plan_id, p.currency`,
      from: sql`audit_log a left join payment_plans p on p.id = a.payment_plan_id where ${where}`,
      orderBy: sql`a.created_at desc, a.id desc`,
    },
    filter,
  );
  return {
    total,
    rows: rows.map((row) => ({
      ...row,
      ...describeEntry(row, formatsOf(org.locale, row.currency ?? org.currency)),
    })),
  };
}
