import { syncItems } from '../../notifications/attention/sync-items.ts';
import { markBooksChecked } from '../../orgs/mark-books-checked.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { invariantsOf } from './invariants.ts';

export interface Breach {
  rule: string;
  ids: string[];
}

export async function findBreaches(app: App, org: Organization): Promise<Breach[]> {
  const breaches: Breach[] = [];
  const invariants = Object.entries(invariantsOf(org.id, app.clock.now()));
  for (const [index, [rule, statement]] of invariants.entries()) {
    app.progress?.(`${org.slug}: rules checked`, index, invariants.length);
    const rows = await query<{ id: string }>(app.db, statement);
    if (rows.length > 0) breaches.push({ rule, ids: rows.map(({ id }) => id) });
  }
  return breaches;
}

/** Checks the invariants, and makes "Needs attention" list exactly the breaches that were found. */
export async function checkBooks(app: App, org: Organization): Promise<Breach[]> {
  const breaches = await findBreaches(app, org);
  await inTransaction(app, async (tx) => {
    await syncItems(
      tx,
      org,
      'books_breach',
      breaches.map(({ rule, ids }) => ({ subject: rule, detail: `${rule} (${ids.length}).` })),
    );
    await markBooksChecked(tx, org);
  });
  return breaches;
}

export async function checkBooksOnceADay(app: App, org: Organization): Promise<void> {
  const done = await query(
    app.db,
    sql`select from organizations where id = ${org.id} and books_checked_on = ${todayAt(app, org)}`,
  );
  const breaches = done.length > 0 ? [] : await checkBooks(app, org);
  for (const { rule, ids } of breaches) app.log.error({ org: org.slug, ids: ids.slice(0, 20) }, rule);
}
