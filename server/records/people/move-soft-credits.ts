import type { Transaction } from '../../platform/app.ts';
import { identifier, query, sql } from '../../platform/database/sql.ts';

/** Hands one person's soft credits to another, or with null to no one. No one is left credited with their own gift. */
export async function moveSoftCredits(
  { db }: Transaction,
  orgId: string,
  fromId: string,
  toId: string | null,
): Promise<void> {
  for (const table of ['payment_plans', 'contributions', 'review_items']) {
    await query(
      db,
      sql`update ${identifier(table)} set soft_credit_person_id = nullif(${toId}::uuid, person_id)
          where org_id = ${orgId}
            and (soft_credit_person_id = ${fromId} or (soft_credit_person_id = ${toId} and person_id = ${toId}))`,
    );
  }
}
