import { enroll } from '../enrollment/enroll.ts';
import type { Checkout } from '../enrollment/tables.ts';
import type { MethodDetails } from '../gateways/gateway.ts';
import { type MethodToSave, savePaymentMethod } from '../people/payment-methods.ts';
import { changePlan, type Ledger } from '../plans/ledger.ts';
import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { decidePaymentInFull } from './decide-payment-in-full.ts';
import { decidePlanPayment, revived } from './decide-plan-payment.ts';
import { holdInstallments } from './new-attempt.ts';
import { type Occasion, planAudit, type Settlement, statusAudit } from './settlement.ts';
import { type Attempt, AttemptInstallments } from './tables.ts';

export interface Success {
  occasion: Occasion;
  method: MethodDetails | null;
  takeReceiptNumber: () => number;
}

function methodToSave(
  { orgId, gatewayAccountId, request }: Attempt,
  method: MethodDetails | null,
): MethodToSave | null {
  const wasAskedFor = request.source.type === 'entered' && request.source.saveForLater;
  return wasAskedFor && method
    ? { ...method, orgId, gatewayAccountId, gatewayCustomerId: request.customerId }
    : null;
}

/** The first payment has gone through, or the card is saved: only now does the payer become enrolled. */
export async function settleCheckoutSuccess(
  tx: Transaction,
  success: Success,
  checkout: Checkout,
): Promise<Settlement> {
  const { occasion, method, takeReceiptNumber } = success;
  const { attempt } = occasion;
  const { purchase, confirmationMessage: note } = checkout.agreement;
  if (!purchase) throw new Error('A checkout without a purchase has an attempt.');

  const { submission, ledger } = await enroll(tx, checkout, methodToSave(attempt, method));
  if (!ledger)
    return decidePaymentInFull(occasion, { submission, purchase, note, receiptNumber: takeReceiptNumber() });
  if (attempt.amountCents === 0) return { ledger };

  const schedule = purchase.option.kind === 'plan' ? purchase.option.installments : [];
  const dueToday = ledger.installments.filter((_, index) => schedule[index]?.dueToday);
  const held = holdInstallments(ledger, attempt, dueToday);
  await insertRows(tx.db, AttemptInstallments, held.holds);
  return decidePlanPayment(occasion, held.ledger, takeReceiptNumber());
}

/** A new card replaces the old one only here, after it has worked. */
export async function settlePlanSuccess(
  tx: Transaction,
  success: Success,
  before: Ledger,
): Promise<Settlement> {
  const { occasion, method, takeReceiptNumber } = success;
  const toSave = methodToSave(occasion.attempt, method);
  const saved = toSave && (await savePaymentMethod(tx, before.plan.personId, toSave));
  const ledger = saved ? changePlan(before, { paymentMethodId: saved.id }) : before;
  const details = { methodDescription: occasion.methodDescription };
  const replaced = saved ? [planAudit(occasion, ledger, { action: 'plan.method_replaced', details })] : [];

  if (occasion.attempt.amountCents === 0) {
    const after = revived(ledger, occasion.now);
    return { ledger: after, audit: [...replaced, ...statusAudit(occasion, before, after)] };
  }
  const payment = decidePlanPayment(occasion, ledger, takeReceiptNumber());
  return { ...payment, audit: [...replaced, ...(payment.audit ?? [])] };
}
