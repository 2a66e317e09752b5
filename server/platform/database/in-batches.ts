import { NIL } from 'uuid';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { type App, inTransaction, type Transaction } from '../app.ts';
import { query, sql, type Sql } from './sql.ts';

const ITEMS_A_LOOKUP = 2000;
const ROWS_A_TRANSACTION = 250;

/** Asks about a long list a batch at a time, so that no statement or reply holds up the process. */
export async function lookUpInBatches<Item, Found>(
  items: Item[],
  lookUp: (batch: Item[]) => Promise<Found[]>,
): Promise<Found[]> {
  const found: Found[][] = [];
  for (const batch of splitIntoBatches(items, ITEMS_A_LOOKUP)) found.push(await lookUp(batch));
  return found.flat();
}

/** Gives `change` the ids that `rows` selects, with a transaction for each batch. False if the process is stopping. */
export async function changeInBatches(
  app: App,
  rows: Sql,
  change: (tx: Transaction, ids: string[]) => Promise<unknown>,
): Promise<boolean> {
  for (let last: string | undefined = NIL; last;) {
    if (app.stopping.aborted) return false;
    const batch: { id: string }[] = await query(
      app.db,
      sql`select id from (${rows}) found where id > ${last} order by id limit ${ROWS_A_TRANSACTION}`,
    );
    const ids = batch.map(({ id }) => id);
    if (ids.length > 0) await inTransaction(app, (tx) => change(tx, ids));
    last = ids.at(-1);
  }
  return true;
}
