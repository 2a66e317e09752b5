// Xero's accounting API, in our words and in minor units.
import { z } from 'zod';
import type { XeroAccount } from '../../../shared/accounting/xero-schemas.ts';
import { CURRENCIES, CURRENCY_CODES, type Currency, decimalText } from '../../../shared/platform/money.ts';
import { find, write, refusing, type Outcome, type Send } from './xero-batches.ts';
import { accountReply, contactReply, creditNoteReply, invoiceReply, listOf } from './xero-replies.ts';

export type DocumentType = 'invoice' | 'credit';

export interface HeldDocument {
  type: DocumentType;
  id: string;
  number: string;
  reference: string;
  contactId: string;
  isVoid: boolean;
  totalCents: number;
  /** Zero on a credit note. */
  dueCents: number;
  payments: { id: string; reference: string; date: string; amountCents: number }[];
  allocations: { id: string; invoiceId: string; amountCents: number }[];
}

export interface Contact {
  id?: string;
  number: string;
  name: string;
}

interface Amount {
  amountCents: number;
  currency: Currency;
}

export interface NewDocument {
  number: string;
  reference: string;
  contactId: string;
  date: string;
  dueDate: string;
  currency: Currency;
  lines: { description: string; accountCode: string; amountCents: number }[];
}

export interface NewPayment extends Amount {
  type: DocumentType;
  documentId: string;
  accountId: string;
  reference: string;
  date: string;
}

const KINDS = {
  invoice: { list: 'Invoices', one: 'Invoice', id: 'InvoiceID', number: 'InvoiceNumber', type: 'ACCREC' },
  credit: {
    list: 'CreditNotes',
    one: 'CreditNote',
    id: 'CreditNoteID',
    number: 'CreditNoteNumber',
    type: 'ACCRECCREDIT',
  },
} as const;

export async function readChart(send: Send): Promise<XeroAccount[]> {
  const accounts = await send({ method: 'GET', path: 'Accounts' }, listOf('Accounts', accountReply));
  return accounts.filter((account) => account !== null);
}

export async function findContacts(send: Send, numbers: string[]): Promise<Required<Contact>[]> {
  const found = await find(send, 'Contacts', 'ContactNumber', numbers, contactReply, {
    includeArchived: 'true',
  });
  return found.map(({ ContactID, ContactNumber, Name }) => ({
    id: ContactID,
    number: ContactNumber,
    name: Name,
  }));
}

export async function findDocuments(send: Send, references: string[]): Promise<HeldDocument[]> {
  const invoices = await find(send, 'Invoices', 'Reference', references, invoiceReply);
  const credits = await find(send, 'CreditNotes', 'Reference', references, creditNoteReply);
  return [...invoices, ...credits].map((reply) => {
    const currency = CURRENCY_CODES.find((code) => code === reply.CurrencyCode);
    const toCents = (amount: number): number =>
      Math.round(amount * 10 ** (currency ? CURRENCIES[currency].decimals : 2));
    const common = {
      reference: reply.Reference,
      contactId: reply.Contact.ContactID,
      isVoid: reply.Status === 'VOIDED' || reply.Status === 'DELETED',
      totalCents: toCents(reply.Total),
      payments: reply.Payments.map((each) => ({
        id: each.PaymentID,
        reference: each.Reference,
        date: each.Date,
        amountCents: toCents(each.Amount),
      })),
    };
    if ('InvoiceID' in reply)
      return {
        ...common,
        type: 'invoice',
        id: reply.InvoiceID,
        number: reply.InvoiceNumber,
        dueCents: toCents(reply.AmountDue),
        allocations: [],
      };
    const allocations = reply.Allocations.map((each) => ({
      id: each.AllocationID,
      invoiceId: each.Invoice.InvoiceID,
      amountCents: toCents(each.Amount),
    }));
    return {
      ...common,
      type: 'credit',
      id: reply.CreditNoteID,
      number: reply.CreditNoteNumber,
      dueCents: 0,
      allocations,
    };
  });
}

export function saveContacts(send: Send, contacts: Contact[]): Promise<Outcome[]> {
  const records = contacts.map(({ id, number, name }) => ({
    ContactID: id,
    ContactNumber: number,
    Name: name,
  }));
  return write(send, 'POST', 'Contacts', records);
}

export function createDocuments(
  send: Send,
  type: DocumentType,
  documents: NewDocument[],
): Promise<Outcome[]> {
  const kind = KINDS[type];
  const records = documents.map(({ number, reference, contactId, date, dueDate, currency, lines }) => ({
    Type: kind.type,
    [kind.number]: number,
    Reference: reference,
    Contact: { ContactID: contactId },
    Date: date,
    ...(type === 'invoice' && { DueDate: dueDate }),
    Status: 'AUTHORISED',
    CurrencyCode: currency,
    LineAmountTypes: 'NoTax',
    LineItems: lines.map(({ description, accountCode, amountCents }) => ({
      Description: description,
      Quantity: 1,
      UnitAmount: major({ amountCents, currency }),
      AccountCode: accountCode,
    })),
  }));
  return write(send, 'PUT', kind.list, records);
}

export function voidDocuments(send: Send, type: DocumentType, ids: string[]): Promise<Outcome[]> {
  const records = ids.map((id) => ({ [KINDS[type].id]: id, Status: 'VOIDED' }));
  return write(send, 'POST', KINDS[type].list, records);
}

export function createPayments(send: Send, payments: NewPayment[]): Promise<Outcome[]> {
  const records = payments.map((payment) => ({
    [KINDS[payment.type].one]: { [KINDS[payment.type].id]: payment.documentId },
    Account: { AccountID: payment.accountId },
    Date: payment.date,
    Amount: major(payment),
    Reference: payment.reference,
  }));
  return write(send, 'PUT', 'Payments', records);
}

export function allocate(
  send: Send,
  allocation: Amount & { creditId: string; invoiceId: string; date: string },
): Promise<Outcome[]> {
  const record = {
    Invoice: { InvoiceID: allocation.invoiceId },
    Amount: major(allocation),
    Date: allocation.date,
  };
  return write(send, 'PUT', 'Allocations', [record], `CreditNotes/${allocation.creditId}/Allocations`);
}

export function deletePayment(send: Send, id: string): Promise<Outcome[]> {
  const sent = send({ method: 'POST', path: `Payments/${id}`, body: { Status: 'DELETED' } }, z.unknown());
  return sent.then(() => [{ id }], refusing(1));
}

export function deleteAllocation(
  send: Send,
  { creditId, id }: { creditId: string; id: string },
): Promise<Outcome[]> {
  const sent = send({ method: 'DELETE', path: `CreditNotes/${creditId}/Allocations/${id}` }, z.unknown());
  return sent.then(() => [{ id }], refusing(1));
}

function major({ amountCents, currency }: Amount): number {
  return Number(decimalText(amountCents, currency));
}
