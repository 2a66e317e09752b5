import { expect, test, vi } from 'vitest';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../../../platform/clock.ts';
import { apiOf, CHARGE, errorOf, sandboxFixture } from '../../../testing/sandbox-fixture.ts';

const KEY = { idempotencyKey: 'installment-3' };

test('a key replays its reply for 24 hours, and then charges again', async () => {
  const { api, advance } = await sandboxFixture();
  const first = await api.paymentIntents.create(CHARGE, KEY);
  expect(first.lastResponse.headers['idempotent-replayed']).toBeUndefined();

  advance(DAY_MS - SECOND_MS);
  const replay = await api.paymentIntents.create(CHARGE, KEY);
  expect(replay).toEqual(first);
  expect(replay.lastResponse.headers['idempotent-replayed']).toBe('true');

  advance(SECOND_MS);
  const second = await api.paymentIntents.create(CHARGE, KEY);
  expect(second.status).toBe('succeeded');
  expect(second.id).not.toBe(first.id);
});

test('a replay is the reply as it was, even after the intent has moved on', async () => {
  const { api, sandbox } = await sandboxFixture();
  const charge = { ...CHARGE, payment_method: 'pm_card_authenticationRequired' };
  const intent = await api.paymentIntents.create(charge, KEY);
  sandbox.stripe.authenticate(intent.client_secret!, 'pass');

  expect((await api.paymentIntents.create(charge, KEY)).status).toBe('requires_action');
  expect((await api.paymentIntents.retrieve(intent.id)).status).toBe('succeeded');
});

test('a decline is stored and replayed', async () => {
  const { api } = await sandboxFixture();
  const charge = { ...CHARGE, payment_method: 'pm_card_visa_chargeDeclined' };
  const first = await errorOf(api.paymentIntents.create(charge, KEY));
  const replay = await errorOf(api.paymentIntents.create(charge, KEY));

  expect(replay).toMatchObject({ statusCode: 402, headers: { 'idempotent-replayed': 'true' } });
  expect(replay.payment_intent?.id).toBe(first.payment_intent?.id);
});

test.each([
  ['error_before', 0],
  ['error_after', 1],
] as const)('the 500 of %s is stored and replayed, with %i charged', async (fault, charges) => {
  const { api, sandbox, keys } = await sandboxFixture();
  sandbox.stripe.injectFault({ fault });
  expect((await errorOf(api.paymentIntents.create(CHARGE, KEY))).statusCode).toBe(500);

  const replay = await errorOf(api.paymentIntents.create(CHARGE, KEY));
  expect(replay).toMatchObject({ statusCode: 500, headers: { 'idempotent-replayed': 'true' } });
  expect(sandbox.stripe.paymentIntents(keys.secretKey)).toHaveLength(charges);
});

test('a validation failure leaves the key free', async () => {
  const { api } = await sandboxFixture();
  await errorOf(api.paymentIntents.create({ ...CHARGE, amount: 1 }, KEY));
  expect((await api.paymentIntents.create(CHARGE, KEY)).status).toBe('succeeded');
});

test('a 429 leaves the key free', async () => {
  const { api, sandbox } = await sandboxFixture();
  sandbox.stripe.injectFault({ fault: 'rate_limit' });
  expect((await errorOf(api.paymentIntents.create(CHARGE, KEY))).type).toBe('StripeRateLimitError');
  expect((await api.paymentIntents.create(CHARGE, KEY)).status).toBe('succeeded');
});

test('a 401 leaves the key free', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const refusal = await errorOf(apiOf(sandbox, keys.publishableKey).paymentIntents.create(CHARGE, KEY));
  expect(refusal.statusCode).toBe(401);
  expect((await api.paymentIntents.create(CHARGE, KEY)).status).toBe('succeeded');
});

test('a resend can meet a 429 or a 401 although the first call charged', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE, KEY);
  sandbox.stripe.injectFault({ fault: 'rate_limit' });
  expect((await errorOf(api.paymentIntents.create(CHARGE, KEY))).statusCode).toBe(429);
  sandbox.stripe.revokeKey(keys.secretKey);
  expect((await errorOf(api.paymentIntents.create(CHARGE, KEY))).statusCode).toBe(401);
});

test('a key refuses other parameters and other endpoints, but not another order', async () => {
  const { api } = await sandboxFixture();
  const first = await api.paymentIntents.create({ ...CHARGE, metadata: { a: '1', b: '2' } }, KEY);

  const changed = await errorOf(api.paymentIntents.create({ ...CHARGE, metadata: { a: '1', b: '3' } }, KEY));
  expect(changed.type).toBe('StripeIdempotencyError');
  expect((await errorOf(api.customers.create({}, KEY))).type).toBe('StripeIdempotencyError');
  expect((await api.paymentIntents.create({ metadata: { b: '2', a: '1' }, ...CHARGE }, KEY)).id).toBe(
    first.id,
  );
});

test('a key in use is a 409, which is not stored', async () => {
  const { api, sandbox } = await sandboxFixture();
  sandbox.stripe.setLatencyMs(HOUR_MS);
  const first = api.paymentIntents.create(CHARGE, KEY);
  await vi.waitUntil(() => sandbox.stripe.peakConcurrency() === 1, { timeout: HOUR_MS });

  const twin = await errorOf(api.paymentIntents.create(CHARGE, KEY));
  expect(twin).toMatchObject({ statusCode: 409, code: 'idempotency_key_in_use' });
  expect(sandbox.stripe.peakConcurrency()).toBe(2);

  sandbox.stripe.setLatencyMs(0);
  const { id } = await first;
  expect((await api.paymentIntents.create(CHARGE, KEY)).id).toBe(id);
});

test('each account has keys of its own', async () => {
  const { api, sandbox } = await sandboxFixture();
  const other = apiOf(sandbox, sandbox.stripe.createAccount().secretKey);
  const ours = await api.paymentIntents.create(CHARGE, KEY);
  expect((await other.paymentIntents.create(CHARGE, KEY)).id).not.toBe(ours.id);
});

test('a key has at most 255 characters', async () => {
  const { api } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE, { idempotencyKey: 'k'.repeat(255) });
  const refusal = await errorOf(api.paymentIntents.create(CHARGE, { idempotencyKey: 'k'.repeat(256) }));
  expect(refusal.statusCode).toBe(400);
});
