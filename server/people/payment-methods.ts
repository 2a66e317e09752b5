import type { Transaction, App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { type PaymentMethod, PaymentMethods } from './tables.ts';

export type MethodToSave = Omit<PaymentMethod, 'id' | 'personId' | 'removedAt' | 'createdAt'>;

export async function savePaymentMethod(
  tx: Transaction,
  personId: string,
  method: MethodToSave,
): Promise<PaymentMethod> {
  const { orgId, gatewayAccountId, gatewayMethodId } = method;
  const row = { ...method, id: newId(), personId, removedAt: null, createdAt: tx.clock.now() };
  await insertRows(tx.db, PaymentMethods, [row], { skipConflicts: true });
  return tx.db.findOneOrFail(PaymentMethods, { orgId, gatewayAccountId, gatewayMethodId });
}

export async function findPaymentMethod(
  { db }: App,
  orgId: string,
  id: string | null,
): Promise<PaymentMethod | null> {
  return id ? db.findOne(PaymentMethods, { orgId, id }) : null;
}

export async function paymentMethodsById(
  { db }: App,
  orgId: string,
  ids: (string | null)[],
): Promise<Map<string | null, PaymentMethod>> {
  const wanted = ids.filter((id) => id !== null);
  if (wanted.length === 0) return new Map();
  const methods = await query<PaymentMethod>(
    db,
    sql`select * from payment_methods where org_id = ${orgId} and id = any (${wanted})`,
  );
  return new Map(methods.map((method) => [method.id, method]));
}

export async function removePaymentMethods(
  { db, clock }: Transaction,
  orgId: string,
  ids: string[],
): Promise<void> {
  await db.nativeUpdate(PaymentMethods, { orgId, id: { $in: ids } }, { removedAt: clock.now() });
}

/**
 * Marks a payment method as removed because it has ended at its provider. Returns false if it had been removed already.
 */
export async function removeEndedMethod(
  { db }: Transaction,
  { orgId, id }: PaymentMethod,
  removedAt: Date,
): Promise<boolean> {
  return (await db.nativeUpdate(PaymentMethods, { orgId, id, removedAt: null }, { removedAt })) > 0;
}

/**
 * Stores the gateway's details of a payment method that was renewed or replaced. Returns false if nothing was changed.
 */
export async function refreshMethodDetails(
  { db }: Transaction,
  stored: PaymentMethod,
  {
    brand,
    last4,
    expMonth,
    expYear,
    gatewayMethodId,
  }: Pick<PaymentMethod, 'brand' | 'last4' | 'expMonth' | 'expYear' | 'gatewayMethodId'>,
): Promise<boolean> {
  const details = { brand, last4, expMonth, expYear, gatewayMethodId };
  // Match on the gateway's id too. Erasing the person replaces that id, so an erasure since `stored` was read stops the
  // card's details from being written back.
  const differs = {
    orgId: stored.orgId,
    id: stored.id,
    gatewayMethodId: stored.gatewayMethodId,
    $not: details,
  };
  return (await db.nativeUpdate(PaymentMethods, differs, details)) > 0;
}
