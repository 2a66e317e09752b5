import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import Stripe from 'stripe';
import { onTestFinished } from 'vitest';
import { cents } from '../../shared/platform/money.ts';
import type { Gateway, GatewayRequest } from '../gateways/gateway.ts';
import { createStripeClient } from '../gateways/stripe/stripe-client.ts';
import { createStripeGateway } from '../gateways/stripe/stripe-gateway.ts';
import { after, DAY_MS } from '../platform/clock.ts';
import { type Sandbox, startSandbox } from '../sandbox/start-sandbox.ts';
import type { AccountKeys } from '../sandbox/stripe/accounts.ts';

export const VISA = '4242424242424242';
export const GOOD_ACCOUNT = '000123456789';

/** Holds four business days, whichever day it starts on. */
export const SETTLING_MS = 6 * DAY_MS;

export const CHARGE = {
  amount: 10_000,
  currency: 'usd',
  confirm: true,
  payment_method: 'pm_card_visa',
} satisfies Stripe.PaymentIntentCreateParams;

export interface SandboxFixture {
  sandbox: Sandbox;
  keys: AccountKeys;
  /** The real SDK, with no retries. */
  api: Stripe['v1'];
  advance(durationMs: number): void;
}

interface GatewayFixture extends SandboxFixture {
  stripe: Sandbox['stripe'];
  gateway: Gateway;
  request(changes: Partial<GatewayRequest>): GatewayRequest;
}

/** A sandbox with one account, whose clock stands at noon UTC on 15 January 2027. It closes with the test. */
export async function sandboxFixture(dataDir: string | null = null): Promise<SandboxFixture> {
  let now = new Date('2027-01-15T12:00:00Z');
  const sandbox = await startSandbox({ clock: { now: () => now }, dataDir });
  onTestFinished(() => sandbox.close());
  const keys = sandbox.stripe.createAccount();
  return {
    sandbox,
    keys,
    api: apiOf(sandbox, keys.secretKey),
    advance: (durationMs) => {
      now = after(now, durationMs);
    },
  };
}

export function apiOf(sandbox: Sandbox, secretKey: string): Stripe['v1'] {
  return createStripeClient({ secretKey, apiBase: sandbox.url, timeoutMs: 60_000 }).v1;
}

export async function errorOf(call: Promise<unknown>): Promise<Stripe.errors.StripeError> {
  const error = await call.then(
    () => new Error('The call succeeded.'),
    (thrown: unknown) => thrown,
  );
  if (error instanceof Stripe.errors.StripeError) return error;
  throw error;
}

/** Saves a card to a new customer, passing any challenge, and returns the parameters that charge it off session. */
export async function saveCard(
  { sandbox, keys, api }: SandboxFixture,
  card: { number: string; expMonth?: number; expYear?: number },
): Promise<typeof CHARGE & { customer: string; off_session: true }> {
  const { id: customer } = await api.customers.create({});
  const token = sandbox.stripe.createConfirmationToken(keys.publishableKey, card);
  const setup = await api.setupIntents.create({ customer, confirm: true, confirmation_token: token });
  sandbox.stripe.authenticate(setup.client_secret ?? '', 'pass');
  return { ...CHARGE, customer, payment_method: setup.payment_method as string, off_session: true };
}

/** Saves a verified bank account to a new customer, and returns the parameters that debit it off session. */
export async function saveBankAccount(
  { sandbox, keys, api }: SandboxFixture,
  accountNumber = GOOD_ACCOUNT,
): Promise<typeof CHARGE & { customer: string; off_session: true }> {
  const { id: customer } = await api.customers.create({});
  const token = sandbox.stripe.createBankToken(keys.publishableKey, { accountNumber });
  const setup = await api.setupIntents.create({ customer, confirm: true, confirmation_token: token });
  return { ...CHARGE, customer, payment_method: setup.payment_method as string, off_session: true };
}

/** An adapter for the fixture's account, with a customer and the requests that charge them. */
export async function gatewayFixture(): Promise<GatewayFixture> {
  const fixture = await sandboxFixture();
  const { sandbox, keys, api } = fixture;
  const { id: customerId } = await api.customers.create({});
  return {
    ...fixture,
    stripe: sandbox.stripe,
    gateway: createStripeGateway({ secretKey: keys.secretKey, apiBase: sandbox.url, timeoutMs: 60_000 }),
    request: (changes) => ({
      idempotencyKey: randomUUID(),
      orgId: 'grace',
      customerId,
      amountCents: cents(10_000),
      currency: 'USD',
      description: 'Summer camp',
      methodTypes: ['card', 'us_bank_account'],
      source: { type: 'saved', methodId: 'pm_card_visa' },
      ...changes,
    }),
  };
}

/** A server on loopback that closes with the test. Returns its address. */
export async function serveOnLoopback(listener: RequestListener): Promise<string> {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
