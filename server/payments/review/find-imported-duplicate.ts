import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { ReviewItem } from './tables.ts';

/**
 * Returns the id of the contribution that a file import already made for this gateway payment, or null. If the file
 * gave no payment id of the kind that the gateway uses, the match is by person, amount and day, and only for payments
 * from before mirroring began.
 */
export async function findImportedDuplicate(
  { db }: Transaction,
  item: ReviewItem,
  personId: string,
): Promise<string | null> {
  const { orgId, externalReference, amountCents, currency, receivedOn } = item;
  if (!item.gatewayAccountId) return null;
  const daysOff = sql`least(abs(c.received_on - ${receivedOn}::date), abs(c.received_on - ${item.dueOn ?? receivedOn}::date))`;
  const imported = sql`contributions c join imported_rows r on r.import_id = c.import_id and r.subject_id = c.id
    where r.org_id = ${orgId} and c.amount_cents = ${amountCents} and c.currency = ${currency}
      and not exists (select from review_items where contribution_id = c.id)`;
  for (const which of [
    sql`r.gateway_payment_id = ${externalReference}`,
    sql`${item.isHistory} and r.gateway_payment_id is null and c.person_id = ${personId} and c.offline_method = 'other' and ${daysOff} <= 1`,
  ]) {
    // Lock the imported row too, so that a contribution whose import is being undone is not matched.
    const [duplicate] = await query<{ id: string }>(
      db,
      sql`select c.id from ${imported} and ${which} order by ${daysOff}, c.id limit 1 for no key update of c, r`,
    );
    if (duplicate) return duplicate.id;
  }
  return null;
}
