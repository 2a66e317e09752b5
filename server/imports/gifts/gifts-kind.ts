import { formatsOf } from '../../../shared/platform/formats.ts';
import { cents } from '../../../shared/platform/money.ts';
import type { ImportKind } from '../kind.ts';
import { checkGifts } from './check-gifts.ts';
import { GIFT_FIELDS, GIFT_FORMATS, type GiftField } from './gift-columns.ts';
import { type GiftRow, readGift } from './read-gift.ts';
import { storeGifts, undoGifts } from './store-gifts.ts';

export const giftsKind: ImportKind<GiftField, GiftRow> = {
  fields: GIFT_FIELDS,
  formats: GIFT_FORMATS,
  needs: [['email'], ['amount'], ['date']],
  read: readGift,
  identify({ externalId, email, amountCents, currency, receivedOn, fund }, { providers }) {
    if (!externalId) return { likeness: [email, amountCents, currency, receivedOn] };
    // Two systems may both count from 1, and a gift that is split between funds has one id for its parts.
    return {
      id: providers.some(({ ids }) => (ids.exportedPayment ?? ids.payment).test(externalId))
        ? [externalId]
        : [externalId, email, amountCents, currency, receivedOn, fund],
    };
  },
  check: checkGifts,

  headers: ['Donor', 'E-mail', 'Received', 'For', 'Amount'],
  show({ name, email, receivedOn, description, fund, amountCents, refundedCents, currency }, { org }) {
    const { money, date } = formatsOf(org.locale, currency);
    const refund = refundedCents > 0 ? ` (${money(refundedCents)} refunded)` : '';
    return [
      name,
      email,
      date(receivedOn),
      fund ? `${description}, ${fund}` : description,
      money(amountCents) + refund,
    ];
  },
  moneyOf: ({ amountCents, refundedCents, currency }) => ({
    label: 'received, after refunds',
    amountCents: cents(amountCents - refundedCents),
    currency,
  }),
  toJson: ({
    email,
    name,
    amountCents,
    refundedCents,
    currency,
    receivedOn,
    description,
    fund,
    externalId,
  }) => ({
    email,
    name,
    amountCents,
    refundedCents,
    currency,
    receivedOn,
    description,
    fund,
    externalId,
  }),

  weightOf: () => 12,
  store: storeGifts,
  undo: undoGifts,
};
