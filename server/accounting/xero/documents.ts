// What Xero should hold for a subject. Pure.
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { DocumentType } from '../../gateways/xero/xero-books.ts';
import type { Entry, Line } from '../books/entries.ts';
import type { MoneySource } from '../books/account-history.ts';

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
  /** All positive. */
  lines: Line[];
  /** On a credit note, money that was paid back. */
  payments: WantedPayment[];
  allocations: { invoiceNumber: string; amountCents: number }[];
  /** It carries the plan's balance. Every other document is settled from the start. */
  isPlanInvoice: boolean;
}

type Heading = Pick<Entry, 'number' | 'date' | 'description'>;
type MoneyEntry = Extract<Entry, { type: 'money' }>;

interface OpenInvoice {
  invoice: WantedDocument;
  dueCents: number;
}

/** A payment's part of one invoice. */
interface Piece {
  paymentId: string;
  payment: WantedPayment;
  open: OpenInvoice;
}

export function totalOf(amounts: { amountCents: number }[]): number {
  return amounts.reduce((sum, { amountCents }) => sum + amountCents, 0);
}

export function documentsOf(entries: Entry[]): WantedDocument[] {
  const documents: WantedDocument[] = [];
  const invoices: OpenInvoice[] = [];
  const pieces: Piece[] = [];
  for (const entry of entries) {
    if (entry.type === 'money') {
      documents.push(...moneyDocuments(entry, invoices, pieces));
    } else if (entry.type === 'moved') {
      const { number, amountCents } = entry;
      documents.push(documentOf('invoice', entry, [income(entry.toFundId, amountCents)]), {
        ...documentOf('credit', entry, [income(entry.fromFundId, amountCents)]),
        allocations: [{ invoiceNumber: number, amountCents }],
      });
    } else if (entry.amountCents > 0) {
      // Xero fixes an invoice's amount once it has a payment, so a raised total is a further invoice.
      const invoice = {
        ...documentOf('invoice', entry, [income(entry.fundId, entry.amountCents)]),
        isPlanInvoice: true,
      };
      documents.push(invoice);
      invoices.push({ invoice, dueCents: entry.amountCents });
    } else {
      const allocations = settle(invoices, -entry.amountCents).map(({ open, amountCents }) => ({
        invoiceNumber: open.invoice.number,
        amountCents,
      }));
      documents.push({
        ...documentOf('credit', entry, [income(entry.fundId, -entry.amountCents)]),
        allocations,
      });
    }
  }
  for (const { open, payment } of pieces) if (payment.amountCents > 0) open.invoice.payments.push(payment);
  return documents;
}

function moneyDocuments(entry: MoneyEntry, invoices: OpenInvoice[], pieces: Piece[]): WantedDocument[] {
  const { number, date, source, appliedCents, event } = entry;
  const { paymentId } = event;
  for (const { open, amountCents } of settle(invoices, appliedCents))
    pieces.push({ paymentId, open, payment: { reference: number, date, source, amountCents } });

  // Reversing a payment wipes it from its day. It did arrive then and leave now, so it passes through the holding account.
  const passedThrough = reverse(pieces, paymentId, -appliedCents).filter((payment) => payment.date !== date);
  const arrivals = passedThrough.map((payment, index) =>
    paidDocument(
      'invoice',
      {
        number: `${number}H${index + 1}`,
        date: payment.date,
        description: `Received, and later returned. ${entry.description}`,
      },
      [holding(payment.amountCents)],
      source,
    ),
  );
  const coming = entry.lines.filter(({ amountCents }) => amountCents > 0);
  const leaving = [
    ...entry.lines.map((line) => ({ ...line, amountCents: -line.amountCents })),
    holding(totalOf(passedThrough)),
  ].filter(({ amountCents }) => amountCents > 0);
  const receipt = event.receiptNumber === null ? '' : ` (receipt ${event.receiptNumber})`;
  const heading = { number, date, description: entry.description + receipt };
  return [
    ...arrivals,
    ...(coming.length > 0 ? [paidDocument('invoice', heading, coming, source)] : []),
    ...(leaving.length > 0 ? [paidDocument('credit', heading, leaving, source)] : []),
  ];
}

/** Takes an amount off the plan's invoices, oldest first. */
function settle(invoices: OpenInvoice[], totalCents: number): { open: OpenInvoice; amountCents: number }[] {
  let leftCents = totalCents;
  return invoices.flatMap((open) => {
    const amountCents = Math.min(open.dueCents, leftCents);
    if (amountCents <= 0) return [];
    open.dueCents -= amountCents;
    leftCents -= amountCents;
    return [{ open, amountCents }];
  });
}

/** Takes an amount back from what a payment paid, latest first, and returns what was taken. */
function reverse(pieces: Piece[], paymentId: string, totalCents: number): WantedPayment[] {
  let leftCents = totalCents;
  return pieces.toReversed().flatMap(({ payment, open, ...piece }) => {
    const amountCents = Math.min(payment.amountCents, leftCents);
    if (piece.paymentId !== paymentId || amountCents <= 0) return [];
    payment.amountCents -= amountCents;
    open.dueCents += amountCents;
    leftCents -= amountCents;
    return [{ ...payment, amountCents }];
  });
}

function documentOf(
  type: DocumentType,
  { number, date, description }: Heading,
  lines: Line[],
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
  heading: Heading,
  lines: Line[],
  source: MoneySource,
): WantedDocument {
  const payment = { reference: heading.number, date: heading.date, source, amountCents: totalOf(lines) };
  return { ...documentOf(type, heading, lines), payments: [payment] };
}

function income(fundId: string | null, amountCents: number): Line {
  return { account: { role: 'income', fundId }, amountCents };
}

function holding(amountCents: number): Line {
  return { account: { role: 'holding' }, amountCents };
}
