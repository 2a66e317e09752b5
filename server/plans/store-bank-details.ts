import type { Transaction } from '../platform/app.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { type Plan, Plans } from './tables.ts';

/** How the payer of a manual plan pays by bank transfer. The caller has locked the plan. */
export function storeBankDetails(
  { db, clock }: Transaction,
  { id, orgId }: Plan,
  details: Pick<Plan, 'bankReference' | 'isStandingOrder'>,
): Promise<void> {
  return updateRows(db, Plans, [{ id, orgId, ...details, updatedAt: clock.now() }]);
}
