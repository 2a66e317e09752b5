// Each takes one record of a request, holds it to Xero's rules, and answers with what was stored.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { showContact, showDocument, type Shown, showSettlement } from './objects.ts';
import { type Store, type Document, dueOn, type Rows, type Settlement } from './store.ts';

export class Invalid extends Error {}

export interface Scope {
  store: Store;
  tenant: Rows['tenants'];
}

const amount = z
  .number()
  .positive()
  .transform((major) => Math.round(major * 100));
const invoiceRef = z.object({ InvoiceID: z.string() });

const contactInput = z.object({
  ContactID: z.string().optional(),
  ContactNumber: z.string().max(50),
  Name: z.string().min(1).max(255),
});

const documentInput = z.object({
  InvoiceNumber: z.string().max(255).optional(),
  CreditNoteNumber: z.string().max(255).optional(),
  Reference: z.string().max(255).default(''),
  Contact: z.object({ ContactID: z.string() }),
  Date: z.iso.date(),
  DueDate: z.iso.date().optional(),
  Status: z.literal('AUTHORISED'),
  CurrencyCode: z.string(),
  LineAmountTypes: z.literal('NoTax'),
  LineItems: z
    .array(
      z.object({
        Description: z.string().min(1).max(4000),
        Quantity: z.literal(1),
        UnitAmount: amount,
        AccountCode: z.string(),
      }),
    )
    .min(1),
});

const paymentInput = z.object({
  Invoice: invoiceRef.optional(),
  CreditNote: z.object({ CreditNoteID: z.string() }).optional(),
  Account: z.object({ AccountID: z.string() }),
  Date: z.iso.date(),
  Amount: amount,
  Reference: z.string().default(''),
});

const allocationInput = z.object({ Invoice: invoiceRef, Date: z.iso.date(), Amount: amount });

function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Invalid(message);
}

function demandUnlocked({ tenant }: Scope, date: string): void {
  demand(date > tenant.lockDate, `The books are locked up to ${tenant.lockDate}`);
}

function liveDocument({ store, tenant }: Scope, kind: Document['kind'], id: unknown): Document {
  const document = store.get('documents', String(id));
  demand(
    document?.tenantId === tenant.id && document.kind === kind && !document.isVoid,
    `There is no such ${kind}`,
  );
  return document;
}

export function saveContact({ store, tenant }: Scope, record: unknown): Shown {
  const { ContactID: id = randomUUID(), ContactNumber: number, Name: name } = contactInput.parse(record);
  const isTaken = store.all('contacts', tenant.id).some((each) => each.id !== id && each.name === name);
  demand(!isTaken, `The contact name ${name} is in use`);
  return showContact(store.put('contacts', { id, tenantId: tenant.id, number, name }));
}

export function createDocument(scope: Scope, kind: Document['kind'], record: unknown): Shown {
  const { store, tenant } = scope;
  const input = documentInput.parse(record);
  const number = input[`${kind}Number`] ?? '';
  demandUnlocked(scope, input.Date);
  demand(store.get('contacts', input.Contact.ContactID)?.tenantId === tenant.id, 'There is no such contact');
  demand(
    tenant.currencies.includes(input.CurrencyCode),
    `This organisation does not use ${input.CurrencyCode}`,
  );
  if (kind === 'Invoice') {
    demand(input.DueDate, 'An invoice needs a due date');
    demand(
      !store.all('documents', tenant.id).some((each) => each.number === number),
      'The invoice number is in use',
    );
  }
  const accounts = store
    .all('accounts', tenant.id)
    .filter(({ type, isArchived }) => type !== 'BANK' && !isArchived);
  for (const { AccountCode } of input.LineItems)
    demand(
      accounts.some(({ code }) => code === AccountCode),
      `Account code ${AccountCode} cannot be used`,
    );

  const document = store.put('documents', {
    id: randomUUID(),
    tenantId: tenant.id,
    kind,
    number,
    reference: input.Reference,
    contactId: input.Contact.ContactID,
    date: input.Date,
    dueDate: input.DueDate ?? null,
    currency: input.CurrencyCode,
    lines: input.LineItems.map((line) => ({
      description: line.Description,
      accountCode: line.AccountCode,
      hundredths: line.UnitAmount,
    })),
    isVoid: false,
  });
  return showDocument(store, document);
}

export function voidDocument(scope: Scope, kind: Document['kind'], record: unknown): Shown {
  const input = z.looseObject({ Status: z.literal('VOIDED') }).parse(record);
  const document = liveDocument(scope, kind, input[`${kind}ID`]);
  demandUnlocked(scope, document.date);
  demand(
    scope.store.settlementsOf(document.id).length === 0,
    'It has payments or credit applied, so it cannot be voided',
  );
  return showDocument(scope.store, scope.store.put('documents', { ...document, isVoid: true }));
}

function settle(
  scope: Scope,
  documents: Document[],
  settlement: Omit<Settlement, 'id' | 'tenantId' | 'isDeleted'>,
): Shown {
  const { store, tenant } = scope;
  demandUnlocked(scope, settlement.date);
  demand(
    documents.every((each) => settlement.hundredths <= dueOn(store, each)),
    'The amount is more than is outstanding',
  );
  return showSettlement(
    store.put('settlements', { ...settlement, id: randomUUID(), tenantId: tenant.id, isDeleted: false }),
  );
}

export function createPayment(scope: Scope, record: unknown): Shown {
  const {
    Invoice,
    CreditNote,
    Account,
    Date: date,
    Amount: hundredths,
    Reference: reference,
  } = paymentInput.parse(record);
  const document = liveDocument(
    scope,
    Invoice ? 'Invoice' : 'CreditNote',
    Invoice?.InvoiceID ?? CreditNote?.CreditNoteID,
  );
  const account = scope.store.get('accounts', Account.AccountID);
  demand(
    account?.tenantId === scope.tenant.id &&
      !account.isArchived &&
      (account.type === 'BANK' || account.takesPayments),
    'The account does not take payments',
  );
  return settle(scope, [document], {
    documentId: document.id,
    creditNoteId: null,
    accountId: account.id,
    reference,
    date,
    hundredths,
  });
}

export function createAllocation(scope: Scope, creditNoteId: string, record: unknown): Shown {
  const { Invoice, Date: date, Amount: hundredths } = allocationInput.parse(record);
  const [credit, invoice] = [
    liveDocument(scope, 'CreditNote', creditNoteId),
    liveDocument(scope, 'Invoice', Invoice.InvoiceID),
  ];
  demand(
    credit.contactId === invoice.contactId && credit.currency === invoice.currency,
    'The contacts and currencies must match',
  );
  demand(date >= credit.date && date >= invoice.date, 'An allocation cannot be older than its documents');
  return settle(scope, [credit, invoice], {
    documentId: invoice.id,
    creditNoteId,
    accountId: null,
    reference: '',
    date,
    hundredths,
  });
}

export function deleteSettlement(scope: Scope, id: string): Shown {
  const settlement = scope.store.get('settlements', id);
  demand(settlement?.tenantId === scope.tenant.id && !settlement.isDeleted, 'There is nothing to delete');
  demandUnlocked(scope, settlement.date);
  return showSettlement(scope.store.put('settlements', { ...settlement, isDeleted: true }));
}
