import type { Person } from '../people/tables.ts';
import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';

/** Plans carry their payer's details, and mail goes by them. */
export async function copyDetailsToPlans(
  { db, clock }: Transaction,
  { orgId, id, name, email, phone }: Person,
): Promise<void> {
  await query(
    db,
    sql`update payment_plans set donor_name = ${name}, donor_email = ${email}, donor_phone = ${phone}, updated_at = ${clock.now()}
        where org_id = ${orgId} and person_id = ${id}`,
  );
}
