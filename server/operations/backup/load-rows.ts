import pg from 'pg';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { copyIn } from './copy-rows.ts';
import { tableList } from './own-schema.ts';
import { type BackupFile, readBackup } from './read-backup.ts';
import { rowCounter } from './row-counter.ts';
import { unlessStopped } from './unless-stopped.ts';

/**
 * Foreign keys are circular, and only a superuser may switch them off, so they are dropped and added again, which
 * checks every row. A `not valid` check goes too, since older rows may break it. Triggers have had their effect once.
 */
const SUSPENSIONS = `
  select format('alter table %s drop constraint %I', conrelid::regclass, conname) as suspend,
         format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as resume,
         case when condeferrable then format('set constraints %I immediate', conname) end as settle
  from pg_constraint where conrelid = any ($1::regclass[]) and (contype = 'f' or not convalidated)
  union all
  select format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
         format('alter table %s enable trigger %I', tgrelid::regclass, tgname), null
  from pg_trigger where tgrelid = any ($1::regclass[]) and not tgisinternal and tgenabled = 'O'`;

/** Fills tables that the backup's own migrations have just made, in the same transaction. */
export async function loadRows(
  session: pg.ClientBase,
  backup: BackupFile,
  { stopping, progress }: App,
): Promise<void> {
  const { tables } = backup.header;
  const { rows: steps } = await session.query<{ settle: string | null; suspend: string; resume: string }>(
    SUSPENSIONS,
    [tables.map(({ name }) => pg.escapeIdentifier(name))],
  );
  // A table cannot be altered while rows that a migration inserted still await a deferred check.
  for (const { settle } of steps) if (settle) await session.query(settle);
  for (const { suspend } of steps) await session.query(suspend);
  // The backup has its own copy of any such rows.
  await session.query(`truncate ${tableList(tables)}`);

  const counted = rowCounter('Rows restored', progress);
  const { checksum } = await readBackup(backup.file, (table, rows) =>
    copyIn(session, table, counted(unlessStopped(rows, stopping))),
  );
  if (checksum !== backup.checksum)
    throw new AppError('conflict', `${backup.file} was replaced while it was being restored.`);

  await session.query(`analyze ${tableList(tables)}`);
  for (const [index, { resume }] of steps.entries()) {
    progress?.('Constraints checked', index, steps.length);
    await session.query(resume);
  }
}
