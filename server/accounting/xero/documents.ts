// Turns a subject's journal entries into the invoices and credit notes that Xero should have. Everything here is pure.
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { DocumentType } from '../../gateways/xero/xero-books.ts';
import type { MoneySource } from '../books/account-history.ts';
import type { JournalEntry, JournalLine } from '../books/entries.ts';

export interface WantedPayment {
  reference: string;
  date: CalendarDate;
  source: MoneySource;
  amountCents: number;
}

export interface WantedDocument {
  type: DocumentType;
  number: string;
  date: CalendarDate;
  description: string;
  /** Every line's amount is positive. */
  lines: JournalLine[];
  /** On an invoice, money received. On a credit note, money paid back. */
  payments: WantedPayment[];
  /** The invoices that a credit note is applied to. */
  allocations: { invoiceNumber: string; amountCents: number }[];
  /**
   * True for an invoice that carries the plan's balance. Every other document is fully paid or applied from the start.
   */
  isPlanInvoice: boolean;
}

type DocumentHeading = Pick<JournalEntry, 'number' | 'date' | 'description'>;
type MoneyEntry = Extract<JournalEntry, { type: 'money' }>;

interface OpenInvoice {
  invoice: WantedDocument;
  dueCents: number;
}

/** The part of one payment that is applied to one invoice. */
interface AppliedPayment {
  paymentId: string;
  payment: WantedPayment;
  openInvoice: OpenInvoice;
}

export function totalOf(amounts: { amountCents: number }[]): number {
  return amounts.reduce((sum, { amountCents }) => sum + amountCents, 0);
}

export function documentsOf(entries: JournalEntry[]): WantedDocument[] {
  const documents: WantedDocument[] = [];
  const invoices: OpenInvoice[] = [];
  const appliedPayments: AppliedPayment[] = [];
  for (const entry of entries) {
    if (entry.type === 'money') {
      documents.push(...moneyDocuments(entry, invoices, appliedPayments));
    } else if (entry.type === 'moved') {
      const { number, amountCents } = entry;
      documents.push(documentOf('invoice', entry, [incomeLine(entry.toFundId, amountCents)]), {
        ...documentOf('credit', entry, [incomeLine(entry.fromFundId, amountCents)]),
        allocations: [{ invoiceNumber: number, amountCents }],
      });
    } else if (entry.amountCents > 0) {
      // Xero fixes an invoice's amount once it has a payment, so a raised total is a further invoice.
      const invoice = {
        ...documentOf('invoice', entry, [incomeLine(entry.fundId, entry.amountCents)]),
        isPlanInvoice: true,
      };
      documents.push(invoice);
      invoices.push({ invoice, dueCents: entry.amountCents });
    } else {
      const allocations = applyToInvoices(invoices, -entry.amountCents).map(
        ({ openInvoice, amountCents }) => ({
          invoiceNumber: openInvoice.invoice.number,
          amountCents,
        }),
      );
      documents.push({
        ...documentOf('credit', entry, [incomeLine(entry.fundId, -entry.amountCents)]),
        allocations,
      });
    }
  }
  for (const { openInvoice, payment } of appliedPayments)
    if (payment.amountCents > 0) openInvoice.invoice.payments.push(payment);
  return documents;
}

function moneyDocuments(
  entry: MoneyEntry,
  invoices: OpenInvoice[],
  appliedPayments: AppliedPayment[],
): WantedDocument[] {
  const { number, date, source, appliedCents, event } = entry;
  const { paymentId } = event;
  for (const { openInvoice, amountCents } of applyToInvoices(invoices, appliedCents))
    appliedPayments.push({
      paymentId,
      openInvoice,
      payment: { reference: number, date, source, amountCents },
    });

  // Reversing a payment in Xero removes it from the day it arrived. The money did arrive that day and leaves on this
  // entry's date, so record both movements through the holding account.
  const passedThrough = takeBackFromInvoices(appliedPayments, paymentId, -appliedCents).filter(
    (payment) => payment.date !== date,
  );
  const arrivals = passedThrough.map((payment, index) =>
    paidDocument(
      'invoice',
      {
        number: `${number}H${index + 1}`,
        date: payment.date,
        description: `Received, and later returned. ${entry.description}`,
      },
      [holdingLine(payment.amountCents)],
      source,
    ),
  );
  const linesIn = entry.lines.filter(({ amountCents }) => amountCents > 0);
  const linesOut = [
    ...entry.lines.map((line) => ({ ...line, amountCents: -line.amountCents })),
    holdingLine(totalOf(passedThrough)),
  ].filter(({ amountCents }) => amountCents > 0);
  const receipt = event.receiptNumber === null ? '' : ` (receipt ${event.receiptNumber})`;
  const heading = { number, date, description: entry.description + receipt };
  return [
    ...arrivals,
    ...(linesIn.length > 0 ? [paidDocument('invoice', heading, linesIn, source)] : []),
    ...(linesOut.length > 0 ? [paidDocument('credit', heading, linesOut, source)] : []),
  ];
}

/** Applies an amount to the plan's open invoices, oldest first, and returns how much went to each. */
function applyToInvoices(
  invoices: OpenInvoice[],
  totalCents: number,
): { openInvoice: OpenInvoice; amountCents: number }[] {
  let leftCents = totalCents;
  return invoices.flatMap((openInvoice) => {
    const amountCents = Math.min(openInvoice.dueCents, leftCents);
    if (amountCents <= 0) return [];
    openInvoice.dueCents -= amountCents;
    leftCents -= amountCents;
    return [{ openInvoice, amountCents }];
  });
}

/** Takes an amount back from the invoices that a payment paid, latest first, and returns the parts taken. */
function takeBackFromInvoices(
  appliedPayments: AppliedPayment[],
  paymentId: string,
  totalCents: number,
): WantedPayment[] {
  let leftCents = totalCents;
  return appliedPayments.toReversed().flatMap(({ payment, openInvoice, ...applied }) => {
    const amountCents = Math.min(payment.amountCents, leftCents);
    if (applied.paymentId !== paymentId || amountCents <= 0) return [];
    payment.amountCents -= amountCents;
    openInvoice.dueCents += amountCents;
    leftCents -= amountCents;
    return [{ ...payment, amountCents }];
  });
}

function documentOf(
  type: DocumentType,
  { number, date, description }: DocumentHeading,
  lines: JournalLine[],
): WantedDocument {
  const ownNumber = type === 'credit' ? `${number}-CN` : number;
  return {
    type,
    number: ownNumber,
    date,
    description,
    lines,
    payments: [],
    allocations: [],
    isPlanInvoice: false,
  };
}

function paidDocument(
  type: DocumentType,
  heading: DocumentHeading,
  lines: JournalLine[],
  source: MoneySource,
): WantedDocument {
  const payment = { reference: heading.number, date: heading.date, source, amountCents: totalOf(lines) };
  return { ...documentOf(type, heading, lines), payments: [payment] };
}

function incomeLine(fundId: string | null, amountCents: number): JournalLine {
  return { account: { role: 'income', fundId }, amountCents };
}

function holdingLine(amountCents: number): JournalLine {
  return { account: { role: 'holding' }, amountCents };
}
