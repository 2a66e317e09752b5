import type { z } from 'zod';
import type { MethodType } from '../../shared/gateways/describe-method.ts';
import type { CredentialField } from '../../shared/gateways/provider-schemas.ts';
import type { Currency } from '../../shared/platform/money.ts';
import type { Gateway, GatewayEvent } from './gateway.ts';
import type { PayoutReader } from './payout-reader.ts';
import type { SubscriptionGateway } from './subscriptions.ts';

// The field is added from here because `platform` lies below `gateways`, and so cannot import this type.
declare module '../platform/app.ts' {
  interface App {
    /** In the registry's order. Where two connected providers could take a payment, the earlier one does. */
    providers: readonly Provider[];
  }
}

/** All that Pledgeline knows about one payment provider. The engine asks this, and never the provider's name. */
export interface Provider {
  /** In lower case. It is stored with each account and is part of the webhook URL, so it can never change. */
  name: string;
  title: string;
  /** Absent if any organization may connect it. */
  onlyFor?: { fits(org: { country: string; currency: string }): boolean; refusal: string };
  credentials: Credentials;
  openGateway(secretKey: string): Gateway;
  methods: Partial<Record<MethodType, MethodTerms>>;
  /** Where a payer enters a new method: in the provider's fields on our page, or on a page of its own. */
  entry: EmbeddedEntry | { kind: 'hosted' };
  ids: Ids;
  webhooks: Webhooks;
  /** Absent if it charges nothing by itself. */
  subscriptions?: Subscriptions;
  /** Absent if its payouts cannot be read. */
  payouts?: Payouts;
  dashboard?: Dashboard;
  wording: Wording;
  /** The demo's sample organization pays through this provider, and the sandbox is standing in for it. */
  servesSampleOrg?: boolean;
}

/** By field name. An optional field that was left out is null. */
export type Keys = Record<string, string | null>;

interface Credentials {
  /** In the order of the form. `variable` is where `pledgeline org connect` reads each from. */
  fields: (CredentialField & { variable: string })[];
  schema: z.ZodType<Keys>;
  isLive(secretKey: string): boolean;
  /** What a sentence calls all of the fields together, such as "keys". */
  noun: string;
  isPlural: boolean;
}

export interface MethodTerms {
  /** As the subject of a sentence, such as "A Direct Debit". */
  title: string;
  /** Absent if it takes all of Pledgeline's. */
  currencies?: { codes: Currency[]; inWords: string };
  /** Absent if each currency's own minimum is enough. */
  leastCents?: number;
  /** How many days before its date a payment is sent to the gateway. */
  leadDays: number;
}

interface EmbeddedEntry {
  kind: 'embedded';
  /** Null for the provider's own script. */
  scriptUrl: string | null;
  /** What the Content Security Policy must allow for its fields. */
  origins: Record<'script' | 'frame' | 'connect', string[]>;
}

interface IdShape {
  pattern: RegExp;
  example: string;
}

interface Ids {
  /** As its API gives them. */
  payment: RegExp;
  /** As its exports give them, if those can be of another sort. */
  exportedPayment?: RegExp;
  /** Absent if its saved methods cannot be imported. */
  saved?: { customer: IdShape; method: IdShape };
}

interface Webhooks {
  signatureHeader: string;
  /** Each event with its own part of the body. Null for a bad signature, or a body that holds no events. */
  read(
    body: Buffer,
    signature: string,
    secret: string,
    now: Date,
  ): (GatewayEvent & { payload: Buffer })[] | null;
  /** The events that are acted on, each with its name for staff. */
  events: ReadonlyMap<string, string>;
  /** Staff must select those events at the provider, which does not send them all. */
  mustSelectEvents: boolean;
}

/** Every provider that has subscriptions can pause, resume and cancel one, and change its amount. */
interface Subscriptions {
  open(secretKey: string): SubscriptionGateway;
  id: { pattern: RegExp; prefix: string };
  canChangeDay: boolean;
  /** It can pause until a date, and cancel from one. */
  takesDates: boolean;
  takesNewCard: boolean;
  /** It creates each payment days ahead, and no change to the subscription touches that payment. */
  createsPaymentsAhead: boolean;
}

interface Payouts {
  open(secretKey: string): PayoutReader;
  /** Completes "It does not say what is in this payout, as happens when one is…". */
  whyNoBreakdown: string;
}

/** Links into the provider's own site, for staff. */
interface Dashboard {
  /** Absent if a dispute cannot be answered. */
  disputesUrl?: string;
  /** Where to find a payment whose id starts with the prefix. `{id}` stands for that id. */
  payments: { idPrefix: string; url: string };
}

/** What only this provider can say of itself. */
interface Wording {
  /** What it collects, in the plural, such as "card payments". */
  collects: string;
  /** These three describe the connection in Settings. */
  howToConnect: string;
  whenLive: string;
  whenTesting: string;
  /** Completes "Your forms…", once it is connected. */
  formsNow: string;
  keyRefused: string;
  whyWebhook: string;
  withoutWebhookSecret: string;
}
