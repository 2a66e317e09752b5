import { describeLine, totalOfLines } from '../../../shared/forms/order.ts';
import { formatDate } from '../../../shared/platform/format-date.ts';
import { formatMoney, minus, sumCents } from '../../../shared/platform/money.ts';
import { giftAcknowledgment, receiptThanks } from '../../../shared/tax/receipts.ts';
import { facts } from '../../notifications/mail/letter.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import type { Submission } from '../../plans/submissions/tables.ts';
import type { Block, Row } from '../../platform/pdf/document.ts';

export interface Receipt {
  payment: Contribution;
  payerName: string;
  /** The submission that holds what was ordered. Null unless this is a payment in full. */
  order: Submission | null;
  /** The payment's refunds, reversals and reinstatements, oldest first. */
  since: Contribution[];
}

const SINCE: Record<Contribution['kind'], string> = {
  payment: 'Paid',
  refund: 'Refunded',
  reversal: 'Reversed',
  reinstatement: 'Reinstated',
};

/** Returns the receipt's items, which add up to the amount paid. */
function itemsOf({ payment, order }: Receipt): [label: string, amountCents: number][] {
  const { description, amountCents, coveredFeeCents } = payment;
  const discountCents = order?.discountCents ?? 0;
  const priceCents = amountCents - coveredFeeCents + discountCents;
  const lines = order && totalOfLines(order.orderLines) === priceCents ? order.orderLines : [];
  const items = lines.map((line): [string, number] => [describeLine(line), totalOfLines([line])]);
  if (items.length === 0) items.push([description, priceCents]);
  if (discountCents) items.push(['Discount for paying in full', minus(discountCents)]);
  if (coveredFeeCents) items.push(['Processing fee that you covered', coveredFeeCents]);
  return items;
}

export function receiptBlocks(org: Organization, receipt: Receipt): Block[] {
  const { payment, payerName, since } = receipt;
  const money = (amountCents: number): string => formatMoney(amountCents, payment.currency, org.locale);
  const dateOf = ({ receivedOn }: Contribution): string => formatDate(receivedOn, org.locale, 'long');
  const row = (label: string, amountCents: number, isTotal = false): Row => ({
    cells: [label, money(amountCents)],
    isTotal,
  });

  const blocks: Block[] = [
    { type: 'heading', text: 'Receipt', detail: `${money(payment.amountCents)} received` },
    {
      type: 'facts',
      facts: facts({
        'Receipt number': String(payment.receiptNumber),
        'Received from': payerName,
        Date: dateOf(payment),
        For: payment.description,
        'Payment method': payment.methodDescription,
      }),
    },
    {
      type: 'table',
      columns: [
        { heading: 'Description', share: 3 },
        { heading: 'Amount', share: 1, align: 'right' },
      ],
      rows: [
        ...itemsOf(receipt).map(([label, amountCents]) => row(label, amountCents)),
        row('Amount paid', payment.amountCents, true),
        ...since.map((each) => row(`${SINCE[each.kind]} on ${dateOf(each)}`, each.amountCents)),
        ...(since.length > 0 ? [row('Net amount paid', sumCents([payment, ...since]), true)] : []),
      ],
    },
    { type: 'paragraph', text: receiptThanks(payment.purpose, org.name) },
  ];
  return [
    ...blocks,
    ...giftAcknowledgment(payment.purpose, org.country).map((text): Block => ({ type: 'paragraph', text })),
  ];
}
