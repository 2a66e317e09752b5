import type { Transaction } from '../platform/app.ts';
import { Plans } from './tables.ts';

/** Leaves no plan pointing at payment methods that are being removed. The caller has locked the plans. */
export async function detachMethods({ db }: Transaction, orgId: string, methodIds: string[]): Promise<void> {
  await db.nativeUpdate(Plans, { orgId, paymentMethodId: { $in: methodIds } }, { paymentMethodId: null });
}
