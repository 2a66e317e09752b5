import type Stripe from 'stripe';
import type { AccountRow, Bank, Card, CustomerRow, MethodRow } from '../rows.ts';
import { ROUTING_NUMBER } from '../test-banks.ts';

export function accountObject({ id, created }: AccountRow): Stripe.Account {
  return {
    id,
    object: 'account',
    business_type: 'non_profit',
    capabilities: { card_payments: 'active', us_bank_account_ach_payments: 'active' },
    charges_enabled: true,
    country: 'US',
    created,
    default_currency: 'usd',
    details_submitted: true,
    email: null,
    metadata: {},
    payouts_enabled: true,
    type: 'standard',
  };
}

export function customerObject({
  id,
  created,
  name,
  email,
  description,
  metadata,
}: CustomerRow): Stripe.Customer {
  return {
    id,
    object: 'customer',
    address: null,
    balance: 0,
    created,
    currency: null,
    default_source: null,
    delinquent: false,
    description,
    discount: null,
    email,
    invoice_prefix: id.slice(-8).toUpperCase(),
    invoice_settings: {
      custom_fields: null,
      default_payment_method: null,
      footer: null,
      rendering_options: null,
    },
    livemode: false,
    metadata,
    name,
    next_invoice_sequence: 1,
    phone: null,
    preferred_locales: [],
    shipping: null,
    tax_exempt: 'none',
    test_clock: null,
  };
}

export function methodObject({ id, created, card, bank, customerId }: MethodRow): Stripe.PaymentMethod {
  return {
    id,
    object: 'payment_method',
    allow_redisplay: 'unspecified',
    billing_details: { address: null, email: null, name: null, phone: null, tax_id: null },
    created,
    customer: customerId,
    customer_account: null,
    livemode: false,
    metadata: {},
    ...(card
      ? { type: 'card', card: cardFields(card) }
      : { type: 'us_bank_account', us_bank_account: bankFields(bank) }),
  };
}

function cardFields(card: Card): Stripe.PaymentMethod.Card {
  return {
    brand: card.brand,
    checks: { address_line1_check: null, address_postal_code_check: null, cvc_check: 'pass' },
    country: 'US',
    display_brand: card.brand === 'amex' ? 'american_express' : card.brand,
    exp_month: card.expMonth,
    exp_year: card.expYear,
    fingerprint: `${card.brand}${card.last4}`,
    funding: 'credit',
    generated_from: null,
    last4: card.last4,
    networks: { available: [card.brand], preferred: null },
    regulated_status: 'unregulated',
    three_d_secure_usage: { supported: true },
    wallet: null,
  };
}

function bankFields({ testNumber, standing }: Bank): Stripe.PaymentMethod.UsBankAccount {
  return {
    account_holder_type: 'individual',
    account_type: 'checking',
    bank_name: 'STRIPE TEST BANK',
    financial_connections_account: null,
    fingerprint: `bank${testNumber.slice(-4)}`,
    last4: testNumber.slice(-4),
    networks: { preferred: 'ach', supported: ['ach'] },
    routing_number: ROUTING_NUMBER,
    status_details: standing === 'blocked' ? { blocked: { network_code: null, reason: null } } : {},
  };
}
