import type Stripe from 'stripe';
import { expect, test } from 'vitest';
import { HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { CHARGE, errorOf, type SandboxFixture, sandboxFixture, VISA } from '../../testing/sandbox-fixture.ts';

function entered(
  { sandbox, keys }: SandboxFixture,
  setupFutureUsage?: 'off_session',
): Stripe.PaymentIntentCreateParams {
  const token = sandbox.stripe.createConfirmationToken(keys.publishableKey, {
    number: VISA,
    setupFutureUsage,
  });
  return { ...CHARGE, payment_method: undefined, confirmation_token: token };
}

test('a token serves one intent', async () => {
  const fixture = await sandboxFixture();
  const charge = entered(fixture);
  await fixture.api.paymentIntents.create(charge);
  expect((await errorOf(fixture.api.paymentIntents.create(charge))).param).toBe('confirmation_token');
});

test('a token lasts 12 hours', async () => {
  const fixture = await sandboxFixture();
  const [early, late] = [entered(fixture), entered(fixture)];
  fixture.advance(12 * HOUR_MS - SECOND_MS);
  await fixture.api.paymentIntents.create(early);
  fixture.advance(SECOND_MS);
  expect((await errorOf(fixture.api.paymentIntents.create(late))).param).toBe('confirmation_token');
});

test('a token and its intent must agree on future usage', async () => {
  const fixture = await sandboxFixture();
  for (const charge of [
    entered(fixture, 'off_session'),
    { ...entered(fixture), setup_future_usage: 'off_session' },
  ]) {
    expect((await errorOf(fixture.api.paymentIntents.create(charge))).param).toBe('setup_future_usage');
  }
});

test('a mistyped number or a past date gets no token', async () => {
  const { sandbox, keys } = await sandboxFixture();
  const { createConfirmationToken } = sandbox.stripe;
  expect(() => createConfirmationToken(keys.publishableKey, { number: '4242424242424241' })).toThrow(
    'incorrect',
  );
  expect(() => createConfirmationToken(keys.publishableKey, { number: VISA, expYear: 2026 })).toThrow('past');
});

test('a card paid with future usage is saved to that customer alone', async () => {
  const fixture = await sandboxFixture();
  const { api, sandbox } = fixture;
  const [{ id: customer }, stranger] = [await api.customers.create({}), await api.customers.create({})];
  const first = await api.paymentIntents.create({
    ...entered(fixture, 'off_session'),
    customer,
    setup_future_usage: 'off_session',
  });
  const again = { ...CHARGE, payment_method: first.payment_method as string, off_session: true };

  expect(sandbox.stripe.paymentMethod(again.payment_method).customer).toBe(customer);
  expect((await api.paymentIntents.create({ ...again, customer })).status).toBe('succeeded');
  expect((await errorOf(api.paymentIntents.create({ ...again, customer: stranger.id }))).statusCode).toBe(
    400,
  );
  expect((await errorOf(api.paymentIntents.create(again))).statusCode).toBe(400);
});

test('a card paid without future usage cannot be used again', async () => {
  const fixture = await sandboxFixture();
  const { id: customer } = await fixture.api.customers.create({});
  const first = await fixture.api.paymentIntents.create({ ...entered(fixture), customer });

  const again = { ...CHARGE, customer, payment_method: first.payment_method as string };
  expect((await errorOf(fixture.api.paymentIntents.create(again))).message).toContain(
    'may not be used again',
  );
});
