// Rows as Xero's API shows them.
import { type Store, type Document, dueOn, type Rows, type Settlement, sumOf } from './store.ts';

export type Shown = Record<string, unknown>;

function wireDate(date: string): string {
  return `/Date(${Date.parse(date)}+0000)/`;
}

export function showAccount({ id, code, name, type, takesPayments, isArchived }: Rows['accounts']): Shown {
  const Status = isArchived ? 'ARCHIVED' : 'ACTIVE';
  return {
    AccountID: id,
    Code: code ?? undefined,
    Name: name,
    Type: type,
    Status,
    EnablePaymentsToAccount: takesPayments,
  };
}

export function showContact({ id, number, name }: Rows['contacts']): Shown {
  return { ContactID: id, ContactNumber: number, Name: name, ContactStatus: 'ACTIVE' };
}

export function showSettlement({
  id,
  creditNoteId,
  documentId,
  date,
  hundredths,
  reference,
}: Settlement): Shown {
  const common = { Date: wireDate(date), Amount: hundredths / 100 };
  return creditNoteId
    ? { ...common, AllocationID: id, Invoice: { InvoiceID: documentId } }
    : { ...common, PaymentID: id, Reference: reference };
}

export function showDocument(store: Store, document: Document): Shown {
  const { id, kind, number, lines, isVoid } = document;
  const settlements = store.settlementsOf(id);
  const due = dueOn(store, document) / 100;
  const liveStatus = due === 0 ? 'PAID' : 'AUTHORISED';
  return {
    [`${kind}ID`]: id,
    [`${kind}Number`]: number,
    Reference: document.reference,
    Contact: { ContactID: document.contactId },
    Date: wireDate(document.date),
    Status: isVoid ? 'VOIDED' : liveStatus,
    CurrencyCode: document.currency,
    Total: sumOf(lines) / 100,
    Payments: settlements.filter(({ creditNoteId }) => !creditNoteId).map(showSettlement),
    ...(kind === 'Invoice'
      ? { Type: 'ACCREC', AmountDue: due }
      : {
          Type: 'ACCRECCREDIT',
          RemainingCredit: due,
          Allocations: settlements.filter(({ creditNoteId }) => creditNoteId).map(showSettlement),
        }),
  };
}
