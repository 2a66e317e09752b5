import { LockMode } from '@mikro-orm/postgresql';
import type { Transaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { type Checkout, Checkouts } from './tables.ts';

type CheckoutContent = Pick<Checkout, 'agreement' | 'inputDigest' | 'updatedAt'>;

/**
 * Locks the checkout that has this key, and stores it first if the key is new. `stored` is null if the key belongs to
 * another form's checkout.
 */
export async function lockOrOpenCheckout(
  { db }: Transaction,
  identity: Pick<Checkout, 'orgId' | 'formId' | 'checkoutKey'>,
  content: CheckoutContent,
): Promise<{ stored: Checkout | null; isNew: boolean }> {
  const fresh = {
    ...identity,
    ...content,
    id: newId(),
    formSubmissionId: null,
    attemptId: null,
    createdAt: content.updatedAt,
  };
  await insertRows(db, Checkouts, [fresh], { skipConflicts: true });
  const stored = await db.findOne(Checkouts, identity, { lockMode: LockMode.PESSIMISTIC_WRITE });
  return { stored, isNew: stored?.id === fresh.id };
}

/**
 * Stores the latest agreement on a locked checkout, because a payer who tries again after a decline may have changed
 * their answers.
 */
export async function replaceAgreement(
  { db }: Transaction,
  stored: Checkout,
  content: CheckoutContent,
): Promise<Checkout> {
  const checkout = { ...stored, ...content };
  await updateRows(db, Checkouts, [checkout]);
  return checkout;
}
