import { type OfflineMethod, offlineMethodName } from '../../../shared/gateways/describe-method.ts';
import { type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import { type Cents, cents, type Currency } from '../../../shared/platform/money.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import { keyOf } from '../../platform/sheets/find-table.ts';
import type { Cells } from '../cells.ts';
import type { Setting } from '../kind.ts';
import { type Payer, readPayer } from '../payers.ts';
import { meanings, PURPOSES } from '../wording.ts';
import { type GiftField } from './gift-columns.ts';

export interface GiftRow extends Payer {
  amountCents: Cents;
  currency: Currency;
  receivedOn: CalendarDate;
  refundedCents: Cents;
  refundedOn: CalendarDate;
  purpose: Purpose;
  description: string;
  fund: string | null;
  offlineMethod: OfflineMethod;
  methodDescription: string | null;
  externalId: string | null;
  /** Only of the sort that the provider's API gives us. Its export may lead with an id of another sort. */
  gatewayPaymentId: string | null;
}

const STATUSES = meanings({
  paid: 'paid paidout succeeded successful confirmed complete completed publish renewal givesubscription received cleared posted closedwon partiallyrefunded partialrefund',
  refunded: 'refunded',
  unpaid:
    'failed canceled cancelled abandoned revoked declined blocked void voided expired incomplete customerapprovaldenied requirespaymentmethod',
  unfinished:
    'pending processing submitted pendingsubmission pendingcustomerapproval preapproval preapproved uncaptured pledged requiresaction requiresconfirmation',
  reversed: 'chargedback chargeback disputed disputelost',
});
const SKIPS = {
  unpaid: { skip: 'failed or canceled' },
  unfinished: { skip: 'not collected yet' },
  reversed: { skip: 'taken back by the bank' },
};
const METHODS = meanings<OfflineMethod>({
  check: 'check cheque',
  cash: 'cash',
  transfer: 'transfer banktransfer standingorder wire',
});
const MONEY_GONE = ['lost', 'needsresponse', 'underreview'];

export function readGift(
  cells: Cells<GiftField>,
  { org, today, format, providers }: Setting,
): { row: GiftRow } | { skip: string } | null {
  const status = cells.word('status', STATUSES, 'a known status, such as Paid, Refunded or Failed');
  if (status && status !== 'paid' && status !== 'refunded') return SKIPS[status];
  if (MONEY_GONE.includes(keyOf(cells.text('dispute') ?? ''))) return SKIPS.reversed;

  const payer = readPayer(cells);
  const currency = cells.currency('currency', ['amount']);
  const amountCents = cells.amount('amount', currency) ?? cells.lacks('amount', 'The amount');
  const receivedOn = cells.date('date') ?? cells.lacks('date', 'The date');
  const [refunded, refundedOn] = [cells.amount('refunded', currency), cells.date('refunded_on')];
  const purpose = cells.word('purpose', PURPOSES, '“gift” or “fee”') ?? 'gift';
  if (receivedOn && receivedOn > today) cells.refuse('date', 'is in the future');
  if (refundedOn && refundedOn > today) cells.refuse('refunded_on', 'is in the future');
  if (amountCents !== null && amountCents <= 0)
    return cells.refuse(
      'amount',
      'is not above zero. A refund goes in its gift’s row, in a column of its own',
    );
  if (!payer || !amountCents || !receivedOn) return null;
  const refundedCents = cents(Math.abs(refunded ?? 0) || (status === 'refunded' ? amountCents : 0));
  if (refundedCents > amountCents) return cells.refuse('refunded', 'is more than the amount');

  const externalId = cells.text('external_id');
  const method = cells.text('method');
  const offlineMethod = Object.hasOwn(METHODS, keyOf(method ?? ''))
    ? METHODS[keyOf(method ?? '')]
    : undefined;
  const provider = providers.find(({ name }) => name === format?.provider)?.title;
  const isGatewayId = (id: string | null): boolean =>
    id !== null && providers.some(({ ids }) => ids.payment.test(id));
  return {
    row: {
      email: payer.email,
      name: payer.name,
      amountCents,
      currency,
      receivedOn,
      refundedCents,
      refundedOn: laterOf(refundedOn ?? receivedOn, receivedOn),
      purpose,
      description: cells.text('description') ?? (purpose === 'gift' ? 'Gift' : 'Payment'),
      fund: cells.text('fund'),
      offlineMethod: offlineMethod ?? 'other',
      // A column like this can hold a card's or an account's number.
      methodDescription: offlineMethod
        ? offlineMethodName(offlineMethod, org.locale)
        : (provider ?? (method?.match(/^[\p{L} _.-]{1,40}$/u) ? method : null)),
      externalId,
      gatewayPaymentId: [cells.text('payment_id'), externalId].find(isGatewayId) ?? null,
    },
  };
}
