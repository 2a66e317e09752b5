import { findBreaches } from '../server/operations/invariants/check-books.ts';
import { query, sql } from '../server/platform/database/sql.ts';
import type { Site } from './open-site.ts';

/** Throws unless the gateway took this many payments, one for each paid installment in the books and no other. */
export async function verifyCharges(site: Site, expected: number): Promise<void> {
  const { payments } = await site.gateway.report();
  if (payments.length !== expected)
    throw new Error(`The gateway took ${payments.length} payments, not ${expected}.`);
  const recorded = await verifyBooks(site, expected);
  const stray = payments.find(({ key, amountCents }) => !recorded.delete(`${key} ${amountCents}`));
  if (stray) throw new Error(`${stray.key} was charged twice, or is not in the books.`);
}

/** Throws unless the books add up, with this many installments paid and receipted. Returns each one's key and amount. */
export async function verifyBooks({ app, org }: Site, expected: number): Promise<Set<string>> {
  // Statistics from before the run would have the planner take its tables for empty.
  await query(app.db, sql`analyze`);
  const breaches = await findBreaches(app, org);
  if (breaches.length > 0)
    throw new Error(`The books are wrong: ${breaches.map(({ rule }) => rule).join('; ')}.`);

  const paid = await query<{ payment: string }>(
    app.db,
    sql`select a.idempotency_key || ' ' || c.amount_cents as payment
        from payment_plan_installments i
        join contributions c on c.id = i.contribution_id
        join payment_attempts a on a.id = c.attempt_id
        join emails e on e.org_id = c.org_id and e.dedupe_key = 'receipt:' || c.id
        where i.status = 'paid'`,
  );
  if (paid.length !== expected)
    throw new Error(`${paid.length} installments are paid and receipted, not ${expected}.`);
  return new Set(paid.map(({ payment }) => payment));
}
