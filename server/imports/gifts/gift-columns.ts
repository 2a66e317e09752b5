import type { Field, Format } from '../kind.ts';
import { PAYER_FIELD_NAMES, PAYER_FIELDS } from '../payers.ts';

export const GIFT_FIELDS = {
  ...PAYER_FIELDS,
  amount: {
    label: 'Amount',
    type: 'amount',
    names: ['amount', 'gift amount', 'donation amount', 'total amount', 'total', 'gross'],
  },
  date: {
    label: 'Date received',
    type: 'date',
    names: [
      'date',
      'received on',
      'date received',
      'received',
      'gift date',
      'donation date',
      'payment date',
      'receive date',
      'close date',
    ],
  },
  currency: { label: 'Currency', names: ['currency', 'currency code'] },
  fund: { label: 'Fund', names: ['fund', 'fund name', 'designation'] },
  description: { label: 'Description', names: ['description'] },
  method: { label: 'How it was paid', names: ['method', 'payment method', 'paid by'] },
  external_id: {
    label: 'Id in the old system',
    names: ['external id', 'gift id', 'donation id', 'transaction id'],
  },
  purpose: { label: 'Gift or fee', names: ['purpose'], isRare: true },
  status: { label: 'Status', names: ['status'], isRare: true },
  refunded: {
    label: 'Amount refunded',
    type: 'amount',
    names: ['refunded', 'amount refunded'],
    isRare: true,
  },
  refunded_on: { label: 'Date refunded', type: 'date', names: ['refund date'], isRare: true },
  dispute: { label: 'Dispute status', names: [], isRare: true },
  payment_id: { label: 'Stripe or GoCardless payment', names: ['payment intent id'], isRare: true },
} satisfies Record<string, Field>;

export type GiftField = keyof typeof GIFT_FIELDS;

const ADDED: GiftField[] = [...PAYER_FIELD_NAMES, 'amount', 'currency', 'status', 'fund', 'purpose'];

const STRIPE_PAYMENTS: Format<GiftField> = {
  name: 'Stripe payments',
  provider: 'stripe',
  signs: [
    ['id'],
    ['Created date (UTC)', 'Created (UTC)'],
    ['Amount Refunded', 'Fee', 'Card ID', 'Customer Email'],
  ],
  columns: {
    external_id: ['id'],
    date: ['Created date (UTC)', 'Created (UTC)'],
    email: ['Customer Email'],
    name: ['Customer Name', 'Card Name'],
    refunded: ['Amount Refunded'],
    refunded_on: ['Refunded date (UTC)'],
    dispute: ['Dispute Status'],
    payment_id: ['PaymentIntent ID'],
  },
  borrows: ADDED,
};

const GOCARDLESS_PAYMENTS: Format<GiftField> = {
  name: 'GoCardless payments',
  provider: 'gocardless',
  signs: [['id'], ['charge_date'], ['customers.email', 'links.mandate']],
  columns: {
    external_id: ['id'],
    date: ['charge_date'],
    email: ['customers.email'],
    first_name: ['customers.given_name'],
    last_name: ['customers.family_name'],
    refunded: ['amount_refunded'],
  },
  borrows: ADDED,
};

const GIVEWP: Format<GiftField> = {
  name: 'GiveWP donations',
  signs: [['Donation Total'], ['Donation Date']],
  columns: {
    external_id: ['Donation ID'],
    amount: ['Donation Total'],
    date: ['Donation Date'],
    status: ['Donation Status'],
    method: ['Payment Gateway'],
    description: ['Form Title'],
  },
  borrows: ADDED,
};

export const GIFT_FORMATS = [STRIPE_PAYMENTS, GOCARDLESS_PAYMENTS, GIVEWP];
