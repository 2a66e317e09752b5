import { expect, onTestFinished, test, vi } from 'vitest';
import { HOUR_MS } from '../../../platform/clock.ts';
import { apiOf, CHARGE, errorOf, sandboxFixture } from '../../../testing/sandbox-fixture.ts';

test('faults strike in order, as often as asked, and by default only payments', async () => {
  const { api, sandbox } = await sandboxFixture();
  sandbox.stripe.injectFault({ fault: 'rate_limit', times: 2 });
  sandbox.stripe.injectFault({ fault: 'error_before' });
  await api.customers.create({});
  await api.paymentIntents.list();

  for (const status of [429, 429, 500]) {
    expect((await errorOf(api.paymentIntents.create(CHARGE))).statusCode).toBe(status);
  }
  await api.paymentIntents.create(CHARGE);
});

test('a fault can pick its call by the parameters, until it is cleared', async () => {
  const { api, sandbox } = await sandboxFixture();
  sandbox.stripe.injectFault({
    fault: 'rate_limit',
    times: Infinity,
    match: ({ params }) => params.amount === '500',
  });
  await api.paymentIntents.create(CHARGE);
  await errorOf(api.paymentIntents.create({ ...CHARGE, amount: 500 }));

  sandbox.stripe.clearFaults();
  await api.paymentIntents.create({ ...CHARGE, amount: 500 });
});

test('a scripted 500 spares a replay and waits for a call that runs', async () => {
  const { api, sandbox } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE, { idempotencyKey: 'first' });
  sandbox.stripe.injectFault({ fault: 'error_after' });

  await api.paymentIntents.create(CHARGE, { idempotencyKey: 'first' });
  expect((await errorOf(api.paymentIntents.create(CHARGE))).statusCode).toBe(500);
});

test('a hung call has charged, replays under its key, and does not keep the sandbox open', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  sandbox.stripe.injectFault({ fault: 'hang' });
  const hung = errorOf(api.paymentIntents.create(CHARGE, { idempotencyKey: 'k' }));
  const charged = await vi.waitUntil(() => sandbox.stripe.paymentIntents(keys.secretKey)[0], {
    timeout: HOUR_MS,
  });

  expect((await api.paymentIntents.create(CHARGE, { idempotencyKey: 'k' })).id).toBe(charged.id);
  await sandbox.close();
  expect((await hung).type).toBe('StripeConnectionError');
});

test('a late 500 charges three hours afterwards, and its key goes on replaying the 500', async () => {
  const { api, sandbox, advance } = await sandboxFixture();
  const charge = () => errorOf(api.paymentIntents.create(CHARGE, { idempotencyKey: 'k' }));
  sandbox.stripe.injectFault({ fault: 'error_late' });
  await charge();
  advance(2 * HOUR_MS);
  expect((await api.paymentIntents.list()).data).toEqual([]);

  advance(2 * HOUR_MS);
  expect((await charge()).statusCode).toBe(500);
  expect((await api.paymentIntents.list()).data).toMatchObject([
    { status: 'succeeded', created: Date.parse('2027-01-15T15:00:00Z') / 1000 },
  ]);
});

test('faults strike refunds and reads too, and only those that are served are counted', async () => {
  const { api, sandbox, keys, advance } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create(CHARGE);
  sandbox.stripe.injectFault({ fault: 'hang' });
  for (const fault of ['error_unconfirmed', 'error_late', 'error_late'] as const) {
    sandbox.stripe.injectFault({ fault, match: ({ path }) => path === '/v1/refunds' });
  }
  await errorOf(api.refunds.create({ payment_intent, amount: 100 }));
  await errorOf(api.refunds.create({ payment_intent, amount: 200 }));
  await errorOf(api.refunds.list());

  advance(3 * HOUR_MS);
  expect(sandbox.stripe.refunds(keys.secretKey)).toMatchObject([{ amount: 200 }]);
  expect(sandbox.stripe.faultCounts()).toMatchObject({ error_unconfirmed: 1, error_late: 2, hang: 0 });
});

test('the rate limit counts each account’s payments in the last second of real time', async () => {
  const { api, sandbox } = await sandboxFixture();
  const now = vi.spyOn(performance, 'now').mockReturnValue(5000);
  onTestFinished(() => now.mockRestore());
  sandbox.stripe.setRateLimit(1);
  await api.paymentIntents.create(CHARGE);

  now.mockReturnValue(5999);
  expect((await errorOf(api.paymentIntents.create(CHARGE))).statusCode).toBe(429);
  await api.paymentIntents.list();
  await apiOf(sandbox, sandbox.stripe.createAccount().secretKey).paymentIntents.create(CHARGE);
  now.mockReturnValue(6000);
  await api.paymentIntents.create(CHARGE);
  sandbox.stripe.setRateLimit(null);
  await api.paymentIntents.create(CHARGE);
  expect(sandbox.stripe.paymentCallTimesMs()).toEqual([5000, 5999, 5999, 6000, 6000]);
});
