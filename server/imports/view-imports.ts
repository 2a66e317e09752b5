import type { ImportRow, ImportView } from '../../shared/imports/import-schemas.ts';
import type { Page, Paging } from '../../shared/platform/value-schemas.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { queryPage } from '../platform/database/page.ts';
import { query, queryOne, sql } from '../platform/database/sql.ts';
import { activationOutlook } from './activate-import.ts';
import { KINDS } from './kinds.ts';
import { describeMethodChecks } from './plans/describe-method-checks.ts';
import { findImport } from './records.ts';
import { whyNoUndo } from './undo-import.ts';

const BY = sql`(select name from staff_users where id = i.staff_user_id) as by`;

export function listImports({ db }: App, { org }: Caller, paging: Paging): Promise<Page<ImportRow>> {
  const from = sql`imports i where org_id = ${org.id} and status <> 'draft'`;
  return queryPage(db, { columns: sql`i.*, ${BY}`, from, orderBy: sql`created_at desc, id desc` }, paging);
}

export async function viewImport(app: App, caller: Caller, id: string): Promise<ImportView> {
  const { org } = caller;
  const record = await findImport(app, caller, id);
  const { by } = await queryOne<{ by: string | null }>(
    app.db,
    sql`select ${BY} from imports i where org_id = ${org.id} and id = ${id}`,
  );
  return {
    ...record,
    by,
    notes: await describeMethodChecks(app, { org, record }),
    summary: (await KINDS[record.kind].summarize?.(app, { org, record })) ?? null,
    activation: await activationOutlook(app, { org, record }),
    whyNoUndo: await whyNoUndo(app, { org, record }),
  };
}

/** The imports that have plans waiting for activation, oldest first. */
export async function pausedImportIds({ db }: App, { org }: Caller): Promise<string[]> {
  const rows = await query<{ id: string }>(
    db,
    sql`select id from imports i where org_id = ${org.id} and status in ('imported', 'stopped') and exists (
          select from imported_rows r join payment_plans p on p.id = r.subject_id
          where r.import_id = i.id and r.awaits_activation and p.status = 'paused')
        order by id`,
  );
  return rows.map(({ id }) => id);
}
