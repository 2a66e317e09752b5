import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from, to } from 'pg-copy-streams';
import type { TableLayout } from './format.ts';

function targetOf({ name, columns }: TableLayout): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

export function copyOut(session: pg.ClientBase, table: TableLayout): AsyncIterable<Buffer> {
  const rows = session.query(to(`copy ${targetOf(table)} to stdout (encoding 'UTF8')`));
  // Closing the session after the reader has given up raises one more error, which would end the process.
  return rows.on('error', () => undefined);
}

/** Frozen, so that a report whose snapshot began before the restore does not find the table empty. */
export function copyIn(
  session: pg.ClientBase,
  table: TableLayout,
  rows: AsyncIterable<Buffer>,
): Promise<void> {
  const sink = session.query(from(`copy ${targetOf(table)} from stdin (encoding 'UTF8', freeze)`));
  return pipeline(Readable.from(rows, { objectMode: false }), sink);
}
