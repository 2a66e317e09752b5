// How what Xero holds differs from what it should. Pure.
import type { HeldDocument } from '../../gateways/xero/xero-books.ts';
import { totalOf, type WantedDocument, type WantedPayment } from './documents.ts';

/** In the order in which it must be done. Documents are named by their wanted numbers. */
export interface Difference {
  /** Those that are right, by wanted number. */
  kept: Map<string, HeldDocument>;
  paymentsToDelete: string[];
  allocationsToDelete: { creditId: string; id: string }[];
  toVoid: HeldDocument[];
  /** Xero keeps a voided document's number, so the one that replaces it has a suffix. */
  toCreate: { document: WantedDocument; freeNumber: string }[];
  allocationsToAdd: { document: WantedDocument; invoiceNumber: string; amountCents: number }[];
  paymentsToAdd: { document: WantedDocument; payment: WantedPayment }[];
}

/** Only what bears the subject's reference is ours. A payment that a bookkeeper added is never touched. */
export function differenceOf(reference: string, wanted: WantedDocument[], found: HeldDocument[]): Difference {
  const held = found.filter(({ number }) => number.startsWith(reference));
  const live = held.filter(({ isVoid }) => !isVoid);
  const kept = new Map<string, HeldDocument>();
  const toCreate: Difference['toCreate'] = [];
  for (const document of wanted) {
    const { number, type, lines } = document;
    const namesakes = held.filter((each) => each.type === type && each.number.split('/')[0] === number);
    const match = namesakes.find(({ isVoid, totalCents }) => !isVoid && totalCents === totalOf(lines));
    if (match) kept.set(number, match);
    else
      toCreate.push({
        document,
        freeNumber: namesakes.length > 0 ? `${number}/${namesakes.length + 1}` : number,
      });
  }

  const sparePayments = new Set(
    live.flatMap(({ payments }) => payments).filter((each) => each.reference.startsWith(reference)),
  );
  const spareAllocations = new Map(
    live.flatMap(({ id, allocations }) => allocations.map((each) => [each, id] as const)),
  );
  const paymentsToAdd: Difference['paymentsToAdd'] = [];
  const allocationsToAdd: Difference['allocationsToAdd'] = [];
  for (const document of wanted) {
    const match = kept.get(document.number);
    for (const payment of document.payments) {
      const same = match?.payments.find(
        (each) =>
          each.reference === payment.reference &&
          each.amountCents === payment.amountCents &&
          each.date === payment.date,
      );
      if (same) sparePayments.delete(same);
      else paymentsToAdd.push({ document, payment });
    }
    for (const { invoiceNumber, amountCents } of document.allocations) {
      const same = match?.allocations.find(
        (each) => each.invoiceId === kept.get(invoiceNumber)?.id && each.amountCents === amountCents,
      );
      if (same) spareAllocations.delete(same);
      else allocationsToAdd.push({ document, invoiceNumber, amountCents });
    }
  }

  const right = new Set(kept.values());
  return {
    kept,
    paymentsToDelete: [...sparePayments].map(({ id }) => id),
    allocationsToDelete: [...spareAllocations].map(([{ id }, creditId]) => ({ creditId, id })),
    toVoid: live.filter((each) => !right.has(each)),
    toCreate,
    allocationsToAdd,
    paymentsToAdd,
  };
}

export function isClosed(difference: Difference): boolean {
  return Object.values(difference).every((steps) => !Array.isArray(steps) || steps.length === 0);
}
