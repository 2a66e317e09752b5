import { expect, test } from 'vitest';
import { DAY_MS } from '../../platform/clock.ts';
import { apiOf, CHARGE, errorOf, sandboxFixture, saveCard, VISA } from '../../testing/sandbox-fixture.ts';

test.each<[string, object, object]>([
  [
    'payment_method_types',
    { payment_method_types: ['card'] },
    { code: 'payment_method_types_no_longer_supported' },
  ],
  ['an unknown parameter', { colour: 'red' }, { code: 'parameter_unknown', param: 'colour' }],
  ['a missing amount', { amount: undefined }, { code: 'parameter_missing', param: 'amount' }],
  ['a fraction of a cent', { amount: 100.5 }, { param: 'amount' }],
  ['$0.49', { amount: 49 }, { code: 'amount_too_small' }],
  ['£0.29', { amount: 29, currency: 'gbp' }, { code: 'amount_too_small' }],
  ['nine digits', { amount: 100_000_000 }, { code: 'amount_too_large' }],
  ['an unknown currency', { currency: 'xyz' }, { param: 'currency' }],
  ['a long metadata value', { metadata: { note: 'x'.repeat(501) } }, { param: 'metadata' }],
  ['an unknown expansion', { expand: ['amount'] }, { param: 'expand' }],
  ['off_session without confirm', { off_session: true, confirm: false }, { param: 'off_session' }],
  ['a token beside a method', { confirmation_token: 'ctoken_1' }, { code: 'parameters_exclusive' }],
  ['an unknown customer', { customer: 'cus_1' }, { code: 'resource_missing', param: 'customer' }],
  ['an unknown method', { payment_method: 'pm_1' }, { code: 'resource_missing', param: 'payment_method' }],
  ['confirming without a method', { payment_method: undefined }, { code: 'payment_intent_unexpected_state' }],
])('%s is refused, and creates nothing', async (_name, change, expected) => {
  const { api, sandbox, keys } = await sandboxFixture();
  const refusal = await errorOf(api.paymentIntents.create({ ...CHARGE, ...change }));
  expect(refusal).toMatchObject({ type: 'StripeInvalidRequestError', statusCode: 400, ...expected });
  expect(sandbox.stripe.paymentIntents(keys.secretKey)).toEqual([]);
});

test('the minimum itself is charged, at the time on the injected clock', async () => {
  const { api } = await sandboxFixture();
  expect(await api.paymentIntents.create({ ...CHARGE, amount: 30, currency: 'gbp' })).toMatchObject({
    amount_received: 30,
    created: Date.parse('2027-01-15T12:00:00Z') / 1000,
  });
});

test('an unknown key is a 401', async () => {
  const { sandbox } = await sandboxFixture();
  expect((await errorOf(apiOf(sandbox, 'sk_test_unknown').accounts.retrieveCurrent())).statusCode).toBe(401);
});

test('an endpoint that the sandbox lacks is a 404 that the SDK throws', async () => {
  const { api } = await sandboxFixture();
  expect((await errorOf(api.coupons.list())).statusCode).toBe(404);
});

test('an account can neither see nor use the objects of another', async () => {
  const fixture = await sandboxFixture();
  const { api, sandbox, keys } = fixture;
  const saved = await saveCard(fixture, { number: VISA });
  const { id } = await api.paymentIntents.create(saved);
  const token = sandbox.stripe.createConfirmationToken(keys.publishableKey, { number: VISA });
  const other = apiOf(sandbox, sandbox.stripe.createAccount().secretKey).paymentIntents;

  expect((await other.list()).data).toEqual([]);
  const refusals = await Promise.all(
    [
      other.retrieve(id),
      other.cancel(id),
      other.list({ customer: saved.customer }),
      other.create({ ...CHARGE, customer: saved.customer }),
      other.create({ ...CHARGE, payment_method: saved.payment_method }),
      other.create({ ...CHARGE, payment_method: undefined, confirmation_token: token }),
    ].map(errorOf),
  );
  for (const refusal of refusals) expect(refusal.code).toBe('resource_missing');
});

test('a list is newest first, pages, filters by customer and expands', async () => {
  const fixture = await sandboxFixture();
  const { api } = fixture;
  const saved = await saveCard(fixture, { number: VISA });
  for (const amount of [100, 200, 300, 400, 500]) await api.paymentIntents.create({ ...saved, amount });
  await api.paymentIntents.create(CHARGE);

  const intents = await api.paymentIntents
    .list({ customer: saved.customer, limit: 2, expand: ['data.payment_method'] })
    .autoPagingToArray({ limit: 100 });
  expect(intents.map(({ amount }) => amount)).toEqual([500, 400, 300, 200, 100]);
  expect(intents[4]?.payment_method).toMatchObject({ id: saved.payment_method, card: { last4: '4242' } });
  expect((await errorOf(api.paymentIntents.list({ limit: 101 }))).param).toBe('limit');
});

test('an unfinished intent can be canceled once, and the payer can then no longer complete it', async () => {
  const { api, sandbox } = await sandboxFixture();
  const intent = await api.paymentIntents.create({
    ...CHARGE,
    payment_method: 'pm_card_authenticationRequired',
  });
  expect((await api.paymentIntents.cancel(intent.id)).status).toBe('canceled');

  sandbox.stripe.authenticate(intent.client_secret!, 'pass');
  expect(await api.paymentIntents.retrieve(intent.id)).toMatchObject({
    status: 'canceled',
    amount_received: 0,
  });
  expect((await errorOf(api.paymentIntents.cancel(intent.id))).code).toBe('payment_intent_unexpected_state');
});

test('an intent that has succeeded cannot be canceled', async () => {
  const { api } = await sandboxFixture();
  const payment = await api.paymentIntents.create(CHARGE);
  const setup = await api.setupIntents.create({ confirm: true, payment_method: 'pm_card_visa' });
  expect((await errorOf(api.paymentIntents.cancel(payment.id))).code).toBe('payment_intent_unexpected_state');
  expect((await errorOf(api.setupIntents.cancel(setup.id))).code).toBe('setup_intent_unexpected_state');
});

test('a list keeps to the order of creation and to its date, even if the clock was turned back', async () => {
  const { api, advance } = await sandboxFixture();
  for (const [amount, days] of [
    [100, 0],
    [300, 2],
    [200, -1],
  ] as const) {
    advance(days * DAY_MS);
    await api.paymentIntents.create({ ...CHARGE, amount });
  }
  const created = { gte: Date.parse('2027-01-16T12:00:00Z') / 1000 };
  expect(await api.paymentIntents.list({ created, limit: 2 })).toMatchObject({
    data: [{ amount: 300 }, { amount: 200 }],
    has_more: false,
  });
});

test('a rolled key opens the same account after the old one is revoked', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const payment = await api.paymentIntents.create(CHARGE);
  sandbox.stripe.revokeKey(keys.secretKey);
  const rolled = sandbox.stripe.rollKey(keys.secretKey);
  expect({ ...rolled, secretKey: keys.secretKey }).toEqual(keys);
  expect(await apiOf(sandbox, rolled.secretKey).paymentIntents.retrieve(payment.id)).toEqual(payment);
  expect((await errorOf(api.paymentIntents.list())).statusCode).toBe(401);
});
