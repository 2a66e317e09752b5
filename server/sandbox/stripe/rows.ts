import { randomBytes } from 'node:crypto';

interface Owned {
  id: string;
  accountId: string;
  /** Unix seconds, as on the wire. */
  created: number;
}

export interface AccountRow {
  id: string;
  created: number;
  webhookSecret: string;
}

/** The id is the key itself. */
interface KeyRow extends Owned {
  type: 'secret' | 'publishable';
  isRevoked: boolean;
}

export interface CustomerRow extends Owned {
  name: string | null;
  email: string | null;
  description: string | null;
  metadata: Record<string, string>;
}

export interface Card {
  /** Null for a number that is not a test card: it may be somebody's real one, so it is not kept. */
  testNumber: string | null;
  brand: string;
  last4: string;
  expMonth: number;
  expYear: number;
}

export interface MethodRow extends Owned {
  card: Card;
  customerId: string | null;
  /** Declines that the next off-session charges will meet, in order. */
  scriptedDeclines: { declineCode: string; times: number }[];
}

export interface TokenRow extends Owned {
  card: Card;
  setupFutureUsage: FutureUsage | null;
  isUsed: boolean;
}

export type FutureUsage = 'off_session' | 'on_session';
export type IntentType = 'payment_intent' | 'setup_intent';

export interface Failure {
  type: 'card_error' | 'invalid_request_error';
  code: string;
  decline_code?: string;
  advice_code?: string;
  message: string;
}

/** Payment and setup intents share one life cycle. A setup intent has no amount and no currency. */
export interface IntentRow extends Owned {
  type: IntentType;
  status: 'requires_payment_method' | 'requires_confirmation' | 'requires_action' | 'succeeded' | 'canceled';
  clientSecret: string;
  amount: number;
  currency: string;
  customerId: string | null;
  methodId: string | null;
  futureUsage: FutureUsage | null;
  allowedTypes: string[] | null;
  description: string | null;
  metadata: Record<string, string>;
  chargeId?: string;
  lastFailure?: { failure: Failure; methodId: string };
  cancellation?: { at: number; reason: string | null };
}

/** The id joins the account and the idempotency key. */
export interface ReplyRow extends Owned {
  fingerprint: string;
  status: number;
  json: string;
}

export interface Rows {
  accounts: AccountRow;
  keys: KeyRow;
  customers: CustomerRow;
  methods: MethodRow;
  tokens: TokenRow;
  intents: IntentRow;
  replies: ReplyRow;
}

export function newId(prefix: string): string {
  return `${prefix}_${randomBytes(12).toString('hex')}`;
}
