import { expect, test } from 'vitest';
import { DAY_MS } from '../../platform/clock.ts';
import {
  apiOf,
  CHARGE,
  errorOf,
  sandboxFixture,
  saveBankAccount,
  SETTLING_MS,
} from '../../testing/sandbox-fixture.ts';

test('refunds never add up to more than the payment, and one that failed frees its amount', async () => {
  const { api, sandbox } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create(CHARGE);
  const first = sandbox.stripe.refundInDashboard(payment_intent, 3000);
  expect((await errorOf(api.refunds.create({ payment_intent, amount: 7001 }))).param).toBe('amount');
  expect((await errorOf(api.refunds.create({ payment_intent, amount: 0 }))).param).toBe('amount');
  expect((await api.refunds.create({ payment_intent })).amount).toBe(7000);
  expect((await errorOf(api.refunds.create({ payment_intent }))).code).toBe('charge_already_refunded');

  sandbox.stripe.failRefund(first);
  expect((await api.refunds.create({ payment_intent })).amount).toBe(3000);
});

test('a refund is made once under its key', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create(CHARGE);
  const refund = () => api.refunds.create({ payment_intent, amount: 500 }, { idempotencyKey: 'k' });
  expect([await refund()]).toEqual([await refund()]);
  expect(sandbox.stripe.refunds(keys.secretKey)).toHaveLength(1);
});

test('another account can neither refund a payment nor see its refunds', async () => {
  const { api, sandbox } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create(CHARGE);
  await api.refunds.create({ payment_intent, amount: 500 });
  const other = apiOf(sandbox, sandbox.stripe.createAccount().secretKey).refunds;
  expect((await errorOf(other.create({ payment_intent }))).code).toBe('resource_missing');
  expect((await other.list()).data).toEqual([]);
});

test('a refund to the card ending 5126 succeeds, and fails a day later', async () => {
  const { api, advance } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create({
    ...CHARGE,
    payment_method: 'pm_card_refundFail',
  });
  expect((await api.refunds.create({ payment_intent })).status).toBe('succeeded');
  advance(DAY_MS);
  expect((await api.refunds.list({ payment_intent })).data).toMatchObject([{ status: 'failed' }]);
});

test('a debit is refundable once it has settled and for 180 days, and its refund is pending at first', async () => {
  const fixture = await sandboxFixture();
  const { api, advance } = fixture;
  const { id: payment_intent } = await api.paymentIntents.create(await saveBankAccount(fixture));
  expect((await errorOf(api.refunds.create({ payment_intent }))).statusCode).toBe(400);
  advance(SETTLING_MS);
  expect((await api.refunds.create({ payment_intent, amount: 500 })).status).toBe('pending');
  advance(180 * DAY_MS);
  expect((await api.refunds.list()).data).toMatchObject([{ status: 'succeeded' }]);
  expect((await errorOf(api.refunds.create({ payment_intent }))).code).toBe('charge_not_refundable');
});
