// Compares the documents that Xero has for a subject with those that it should have. Everything here is pure.
import type { HeldDocument } from '../../gateways/xero/xero-books.ts';
import { totalOf, type WantedDocument, type WantedPayment } from './documents.ts';

/**
 * The changes that Xero needs for one subject. Deleting and voiding must come before adding. Documents are identified
 * by `WantedDocument.number`, which has no suffix.
 */
export interface XeroDifference {
  /** The documents in Xero that are already correct, by wanted number. */
  kept: Map<string, HeldDocument>;
  paymentsToDelete: string[];
  allocationsToDelete: { creditId: string; id: string }[];
  toVoid: HeldDocument[];
  /** Xero keeps a voided document's number, so the one that replaces it has a suffix. */
  toCreate: { document: WantedDocument; freeNumber: string }[];
  allocationsToAdd: { document: WantedDocument; invoiceNumber: string; amountCents: number }[];
  paymentsToAdd: { document: WantedDocument; payment: WantedPayment }[];
}

/**
 * Only documents and payments that carry the subject's reference are ours, so a payment that a bookkeeper added is
 * never touched.
 */
export function differenceOf(
  reference: string,
  wanted: WantedDocument[],
  found: HeldDocument[],
): XeroDifference {
  const ours = found.filter(({ number }) => number.startsWith(reference));
  const live = ours.filter(({ isVoid }) => !isVoid);
  const kept = new Map<string, HeldDocument>();
  const toCreate: XeroDifference['toCreate'] = [];
  for (const document of wanted) {
    const { number, type, lines } = document;
    const sameNumbered = ours.filter((each) => each.type === type && each.number.split('/')[0] === number);
    const match = sameNumbered.find(({ isVoid, totalCents }) => !isVoid && totalCents === totalOf(lines));
    if (match) kept.set(number, match);
    else
      toCreate.push({
        document,
        freeNumber: sameNumbered.length > 0 ? `${number}/${sameNumbered.length + 1}` : number,
      });
  }

  const unwantedPayments = new Set(
    live.flatMap(({ payments }) => payments).filter((each) => each.reference.startsWith(reference)),
  );
  const unwantedAllocations = new Map(
    live.flatMap(({ id, allocations }) => allocations.map((each) => [each, id] as const)),
  );
  const paymentsToAdd: XeroDifference['paymentsToAdd'] = [];
  const allocationsToAdd: XeroDifference['allocationsToAdd'] = [];
  for (const document of wanted) {
    const match = kept.get(document.number);
    for (const payment of document.payments) {
      const same = match?.payments.find(
        (each) =>
          each.reference === payment.reference &&
          each.amountCents === payment.amountCents &&
          each.date === payment.date,
      );
      if (same) unwantedPayments.delete(same);
      else paymentsToAdd.push({ document, payment });
    }
    for (const { invoiceNumber, amountCents } of document.allocations) {
      const same = match?.allocations.find(
        (each) => each.invoiceId === kept.get(invoiceNumber)?.id && each.amountCents === amountCents,
      );
      if (same) unwantedAllocations.delete(same);
      else allocationsToAdd.push({ document, invoiceNumber, amountCents });
    }
  }

  const correct = new Set(kept.values());
  return {
    kept,
    paymentsToDelete: [...unwantedPayments].map(({ id }) => id),
    allocationsToDelete: [...unwantedAllocations].map(([{ id }, creditId]) => ({ creditId, id })),
    toVoid: live.filter((each) => !correct.has(each)),
    toCreate,
    allocationsToAdd,
    paymentsToAdd,
  };
}

export function isInSync(difference: XeroDifference): boolean {
  return Object.values(difference).every((steps) => !Array.isArray(steps) || steps.length === 0);
}
