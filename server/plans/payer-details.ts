import type { Person } from '../people/tables.ts';
import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { type Plan, Plans } from './tables.ts';

// Updates to the payer's contact and payment details that are stored on a plan.

/** Each plan has a copy of its payer's name and contact details, and the plan's e-mails use that copy. */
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

/** Stores how the payer of a manual plan pays by bank transfer. The caller must have locked the plan. */
export function storeBankDetails(
  { db, clock }: Transaction,
  { id, orgId }: Plan,
  details: Pick<Plan, 'bankReference' | 'isStandingOrder'>,
): Promise<void> {
  return updateRows(db, Plans, [{ id, orgId, ...details, updatedAt: clock.now() }]);
}

/**
 * Takes payment methods that are being removed off every plan that uses them. The caller must have locked the plans.
 */
export async function detachMethods({ db }: Transaction, orgId: string, methodIds: string[]): Promise<void> {
  await db.nativeUpdate(Plans, { orgId, paymentMethodId: { $in: methodIds } }, { paymentMethodId: null });
}
