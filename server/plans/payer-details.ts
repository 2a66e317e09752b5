import type { Person } from '../people/tables.ts';
import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { type Plan, Plans } from './tables.ts';

// What a plan keeps of who pays it, and of how they pay.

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

/** How the payer of a manual plan pays by bank transfer. The caller has locked the plan. */
export function storeBankDetails(
  { db, clock }: Transaction,
  { id, orgId }: Plan,
  details: Pick<Plan, 'bankReference' | 'isStandingOrder'>,
): Promise<void> {
  return updateRows(db, Plans, [{ id, orgId, ...details, updatedAt: clock.now() }]);
}

/** Leaves no plan pointing at payment methods that are being removed. The caller has locked the plans. */
export async function detachMethods({ db }: Transaction, orgId: string, methodIds: string[]): Promise<void> {
  await db.nativeUpdate(Plans, { orgId, paymentMethodId: { $in: methodIds } }, { paymentMethodId: null });
}
