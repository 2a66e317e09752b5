import { IMPORT_LIMITS } from '../../shared/imports/imports.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import type { Import } from './tables.ts';

/** PostgreSQL sends bytes as hexadecimal text, so a whole file at once would hold up the process. */
const PIECE_BYTES = 2 * 1024 * 1024;

export async function storeFile({ db }: App, { id, orgId }: Import, bytes: Buffer): Promise<void> {
  await query(
    db,
    sql`insert into import_files (import_id, org_id, bytes) values (${id}, ${orgId}, ${bytes})`,
  );
}

export async function loadFile({ db }: App, { id, orgId }: Import): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for (let start = 1; start <= IMPORT_LIMITS.fileBytes; start += PIECE_BYTES) {
    const [row] = await query<{ piece: Buffer }>(
      db,
      sql`select substring(bytes from ${start}::int for ${PIECE_BYTES}::int) as piece from import_files where org_id = ${orgId} and import_id = ${id}`,
    );
    if (!row)
      throw new AppError(
        'conflict',
        'Its file is no longer kept. Import the file again to add what is missing.',
      );
    pieces.push(row.piece);
    if (row.piece.length < PIECE_BYTES) break;
  }
  return Buffer.concat(pieces);
}

export async function forgetFile({ db }: App, { id, orgId }: Import): Promise<void> {
  await query(db, sql`delete from import_files where org_id = ${orgId} and import_id = ${id}`);
}
