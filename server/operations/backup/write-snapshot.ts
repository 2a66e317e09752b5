import { isDeepStrictEqual } from 'node:util';
import type pg from 'pg';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { copyOut } from './copy-rows.ts';
import { encodeBackup } from './encode-backup.ts';
import { header } from './format.ts';
import { appliedMigrations } from './migration-history.ts';
import { layoutsOf, type OwnSchema } from './own-schema.ts';
import { replaceFile } from './replace-file.ts';
import { rowCounter } from './row-counter.ts';
import { unlessStopped } from './unless-stopped.ts';

/** The session's transaction must hold the tables still, by its snapshot or by its locks. */
export async function writeSnapshot(
  { clock, stopping, progress }: App,
  session: pg.ClientBase,
  schema: OwnSchema,
  file: string,
): Promise<void> {
  const createdAt = clock.now().toISOString();
  await assertSchemaIs(session, schema);
  const counted = rowCounter('Rows saved', progress);
  const content = encodeBackup(header.parse({ ...schema, createdAt }), (table) =>
    counted(unlessStopped(copyOut(session, table), stopping)),
  );
  await replaceFile(file, content);
}

async function assertSchemaIs(session: pg.ClientBase, { migrations, tables }: OwnSchema): Promise<void> {
  if (!isDeepStrictEqual(await appliedMigrations(session), migrations))
    throw new AppError('conflict', 'The database was migrated just now. Try again.');

  const actual = await layoutsOf(
    session,
    tables.map(({ name }) => name),
  );
  for (const [index, { name, columns }] of tables.entries()) {
    const found = actual[index]?.columns ?? [];
    const odd = [...found, ...columns].filter((each) => found.includes(each) !== columns.includes(each));
    if (odd.length === 0) continue;
    throw new AppError(
      'conflict',
      `The columns of ${name} were changed outside Pledgeline (${odd.join(', ')}), ` +
        'so a backup of this database could not be restored. Undo that change first.',
    );
  }
}
