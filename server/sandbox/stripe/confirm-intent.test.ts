import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS } from '../../platform/clock.ts';
import { CHARGE, errorOf, sandboxFixture, saveCard, VISA } from '../../testing/sandbox-fixture.ts';

test.each([
  [VISA, 'visa'],
  ['5555555555554444', 'mastercard'],
  ['378282246310005', 'amex'],
  ['4000000000005126', 'visa'],
  ['4000000000000259', 'visa'],
])('%s is saved and charged as a %s', async (number, brand) => {
  const fixture = await sandboxFixture();
  const saved = await saveCard(fixture, { number });
  expect(await fixture.api.paymentIntents.create({ ...saved, expand: ['payment_method'] })).toMatchObject({
    status: 'succeeded',
    payment_method: { card: { brand, last4: number.slice(-4) } },
  });
});

test.each([
  ['4000000000000002', 'card_declined', 'generic_decline'],
  ['4000000000009995', 'card_declined', 'insufficient_funds'],
  ['4000000000009979', 'card_declined', 'stolen_card'],
  ['4000000000000069', 'expired_card', 'expired_card'],
  ['4000000000000010', 'card_declined', 'test_mode_live_card'],
])('%s can be neither charged nor saved: %s, %s', async (number, code, declineCode) => {
  const fixture = await sandboxFixture();
  const token = fixture.sandbox.stripe.createConfirmationToken(fixture.keys.publishableKey, { number });
  const decline = { code, decline_code: declineCode };

  const charge = { ...CHARGE, payment_method: undefined, confirmation_token: token };
  expect(await errorOf(fixture.api.paymentIntents.create(charge))).toMatchObject({
    ...decline,
    type: 'StripeCardError',
    payment_intent: { status: 'requires_payment_method', payment_method: null, last_payment_error: decline },
  });
  expect(await errorOf(saveCard(fixture, { number }))).toMatchObject({
    ...decline,
    setup_intent: { last_setup_error: decline },
    payment_method: { customer: null },
  });
});

test('the card ending 0341 is saved, and then declines', async () => {
  const fixture = await sandboxFixture();
  const saved = await saveCard(fixture, { number: '4000000000000341' });
  expect((await errorOf(fixture.api.paymentIntents.create(saved))).decline_code).toBe('generic_decline');
});

test('the card ending 3155 needs authentication, except off session once it is saved', async () => {
  const fixture = await sandboxFixture();
  const { paymentIntents } = fixture.api;
  const unsaved = { ...CHARGE, payment_method: 'pm_card_authenticationRequiredOnSetup', off_session: true };
  expect((await errorOf(paymentIntents.create(unsaved))).code).toBe('authentication_required');

  const saved = await saveCard(fixture, { number: '4000002500003155' });
  expect((await paymentIntents.create(saved)).status).toBe('succeeded');
  expect((await paymentIntents.create({ ...saved, off_session: false })).status).toBe('requires_action');
});

test('the card ending 3184 declines off session even once it is saved', async () => {
  const fixture = await sandboxFixture();
  const saved = await saveCard(fixture, { number: '4000002760003184' });
  expect((await errorOf(fixture.api.paymentIntents.create(saved))).decline_code).toBe(
    'authentication_required',
  );
});

test.each([
  ['pass', { status: 'succeeded', amount_received: 10_000, last_payment_error: null }],
  [
    'fail',
    {
      status: 'requires_payment_method',
      amount_received: 0,
      last_payment_error: { code: 'payment_intent_authentication_failure' },
    },
  ],
] as const)('a challenge decides the payment and the saving of the card: %s', async (result, expected) => {
  const { api, sandbox } = await sandboxFixture();
  const { id: customer } = await api.customers.create({});
  const intent = await api.paymentIntents.create({
    ...CHARGE,
    customer,
    payment_method: 'pm_card_authenticationRequired',
    setup_future_usage: 'off_session',
  });
  expect(intent).toMatchObject({ status: 'requires_action', amount_received: 0 });

  sandbox.stripe.authenticate(intent.client_secret!, result);
  expect(await api.paymentIntents.retrieve(intent.id)).toMatchObject(expected);
  const method = sandbox.stripe.paymentMethod(intent.payment_method as string);
  expect(method.customer).toBe(result === 'pass' ? customer : null);
});

test('a saved card is good through its last month, and then declines as expired', async () => {
  const fixture = await sandboxFixture();
  const saved = await saveCard(fixture, { number: VISA, expMonth: 1, expYear: 2027 });
  fixture.advance(16 * DAY_MS);
  await fixture.api.paymentIntents.create(saved);
  fixture.advance(12 * HOUR_MS);
  expect((await errorOf(fixture.api.paymentIntents.create(saved))).code).toBe('expired_card');
});

test('scripted declines meet off-session charges in order, and then run out', async () => {
  const fixture = await sandboxFixture();
  const { paymentIntents } = fixture.api;
  const saved = await saveCard(fixture, { number: VISA });
  fixture.sandbox.stripe.declineNext(saved.payment_method);
  fixture.sandbox.stripe.declineNext(saved.payment_method, 'do_not_honor', 2);

  await paymentIntents.create({ ...saved, off_session: false });
  for (const code of ['insufficient_funds', 'do_not_honor', 'do_not_honor']) {
    expect((await errorOf(paymentIntents.create(saved))).decline_code).toBe(code);
  }
  await paymentIntents.create(saved);
});

test('a payer can still complete a declined intent, but not one that is canceled', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const decline = async () =>
    (await errorOf(api.paymentIntents.create({ ...CHARGE, payment_method: 'pm_card_visa_chargeDeclined' })))
      .payment_intent!.id;
  const [open, canceled] = [await decline(), await decline()];
  await api.paymentIntents.cancel(canceled);

  for (const id of [open, canceled]) sandbox.stripe.completeIntent(id);
  expect(sandbox.stripe.paymentIntents(keys.secretKey)).toMatchObject([
    { status: 'succeeded', last_payment_error: null },
    { status: 'canceled' },
  ]);
});
