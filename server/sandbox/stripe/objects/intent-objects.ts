import type Stripe from 'stripe';
import { accountToVerify } from '../bank-debits.ts';
import { verificationPathOf } from '../browser/verification-url.ts';
import { afterBusinessDays } from '../delays.ts';
import { methodTypesOf } from '../methods.ts';
import type { IntentRow } from '../rows.ts';
import type { Store } from '../store.ts';
import { customerObject, methodObject } from './objects.ts';

export const EXPANDABLE = ['customer', 'payment_method'];

type SharedName = Exclude<
  keyof Stripe.PaymentIntent & keyof Stripe.SetupIntent,
  'object' | 'customer_account' | 'managed_payments'
>;
type SharedFields = Pick<Stripe.PaymentIntent, SharedName> & Pick<Stripe.SetupIntent, SharedName>;

export function intentObject(
  store: Store,
  intent: IntentRow,
  expand: string[] = [],
): Stripe.PaymentIntent | Stripe.SetupIntent {
  return intent.type === 'payment_intent'
    ? paymentIntentObject(store, intent, expand)
    : setupIntentObject(store, intent, expand);
}

export function paymentIntentObject(store: Store, intent: IntentRow, expand: string[]): Stripe.PaymentIntent {
  return {
    object: 'payment_intent',
    amount: intent.amount,
    amount_capturable: 0,
    amount_details: { tip: {} },
    amount_received: intent.status === 'succeeded' ? intent.amount : 0,
    application_fee_amount: null,
    canceled_at: intent.cancellation?.at ?? null,
    capture_method: 'automatic_async',
    confirmation_method: 'automatic',
    currency: intent.currency,
    customer_account: null,
    last_payment_error: lastErrorOf(store, intent),
    latest_charge: intent.chargeId ?? null,
    managed_payments: null,
    payment_record: null,
    processing: null,
    receipt_email: null,
    review: null,
    setup_future_usage: intent.futureUsage,
    shipping: null,
    source: null,
    statement_descriptor: null,
    statement_descriptor_suffix: null,
    transfer_data: null,
    transfer_group: null,
    // Last, because V8 is many times slower at adding fields after a spread.
    ...sharedFields(store, intent, expand),
  };
}

function setupIntentObject(store: Store, intent: IntentRow, expand: string[]): Stripe.SetupIntent {
  return {
    object: 'setup_intent',
    flow_directions: null,
    last_setup_error: lastErrorOf(store, intent),
    latest_attempt: null,
    mandate: null,
    single_use_mandate: null,
    usage: intent.futureUsage ?? 'off_session',
    ...sharedFields(store, intent, expand),
  };
}

export function lastErrorOf(store: Store, intent: IntentRow): Stripe.PaymentIntent.LastPaymentError | null {
  if (!intent.lastFailure) return null;
  const { failure, methodId } = intent.lastFailure;
  return {
    ...failure,
    charge: intent.chargeId,
    payment_method: methodObject(store.mustGet('methods', methodId)),
  };
}

function nextActionOf(store: Store, intent: IntentRow): SharedFields['next_action'] {
  if (intent.status !== 'requires_action') return null;
  if (!accountToVerify(store, intent)) return { type: 'use_stripe_sdk', use_stripe_sdk: {} };
  return {
    type: 'verify_with_microdeposits',
    verify_with_microdeposits: {
      arrival_date: afterBusinessDays(intent.created, 2),
      hosted_verification_url: store.origin() + verificationPathOf(intent),
      microdeposit_type: 'descriptor_code',
    },
  };
}

function sharedFields(store: Store, intent: IntentRow, expand: string[]): SharedFields {
  const { customerId, methodId } = intent;
  return {
    id: intent.id,
    allowed_payment_method_types: intent.allowedTypes,
    application: null,
    automatic_payment_methods: null,
    cancellation_reason: intent.cancellation?.reason ?? null,
    client_secret: intent.clientSecret,
    created: intent.created,
    customer:
      customerId && expand.includes('customer')
        ? customerObject(store.mustGet('customers', customerId))
        : customerId,
    description: intent.description,
    excluded_payment_method_types: null,
    livemode: false,
    metadata: intent.metadata,
    next_action: nextActionOf(store, intent),
    on_behalf_of: null,
    payment_method:
      methodId && expand.includes('payment_method')
        ? methodObject(store.mustGet('methods', methodId))
        : methodId,
    payment_method_configuration_details: null,
    payment_method_options: {},
    payment_method_types: methodTypesOf(intent),
    status: intent.status,
  };
}
