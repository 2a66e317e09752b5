import type Stripe from 'stripe';
import { describe, expect, test } from 'vitest';
import { DAY_MS, SECOND_MS } from '../../platform/clock.ts';
import {
  CHARGE,
  errorOf,
  GOOD_ACCOUNT,
  sandboxFixture,
  saveBankAccount,
  SETTLING_MS,
} from '../../testing/sandbox-fixture.ts';

test('a debit made on Friday is processing until Thursday, and cannot be canceled', async () => {
  const fixture = await sandboxFixture();
  const { paymentIntents } = fixture.api;
  const { id } = await paymentIntents.create(await saveBankAccount(fixture));
  fixture.advance(6 * DAY_MS - SECOND_MS);
  expect(await paymentIntents.retrieve(id)).toMatchObject({ status: 'processing', amount_received: 0 });
  expect((await errorOf(paymentIntents.cancel(id))).code).toBe('payment_intent_unexpected_state');
  fixture.advance(SECOND_MS);
  expect(await paymentIntents.retrieve(id)).toMatchObject({ status: 'succeeded', amount_received: 10_000 });
});

test.each([
  ['000222222227', 'requires_payment_method', 'insufficient_funds'],
  ['000111111113', 'requires_payment_method', 'account_closed'],
  ['000000000009', 'processing', undefined],
])('a debit from %s is processing, and a month later %s', async (accountNumber, status, code) => {
  const fixture = await sandboxFixture();
  const debit = await fixture.api.paymentIntents.create(await saveBankAccount(fixture, accountNumber));
  expect(debit.status).toBe('processing');
  fixture.advance(30 * DAY_MS);
  const later = await fixture.api.paymentIntents.retrieve(debit.id);
  expect([later.status, later.last_payment_error?.code]).toEqual([status, code]);
});

test('an account can be debited again after insufficient funds, and is blocked after any other return', async () => {
  const fixture = await sandboxFixture();
  const { paymentIntents } = fixture.api;
  const saved = await saveBankAccount(fixture);
  for (const code of ['insufficient_funds', 'account_closed']) {
    fixture.sandbox.stripe.declineNext(saved.payment_method, code);
    const { id } = await paymentIntents.create(saved);
    fixture.advance(SETTLING_MS);
    expect((await paymentIntents.retrieve(id)).last_payment_error?.code).toBe(code);
  }
  expect(await errorOf(paymentIntents.create(saved))).toMatchObject({
    statusCode: 402,
    code: 'bank_account_unusable',
  });
});

test.each<[string, Partial<Stripe.PaymentIntentCreateParams>]>([
  ['where only cards are allowed', { allowed_payment_method_types: ['card'] }],
  ['in pounds', { currency: 'gbp', allowed_payment_method_types: ['card', 'us_bank_account'] }],
  ['as a card', { payment_method: 'pm_card_visa', allowed_payment_method_types: ['us_bank_account'] }],
])('a bank debit is refused %s', async (_name, change) => {
  const fixture = await sandboxFixture();
  const debit = { ...(await saveBankAccount(fixture)), ...change };
  expect((await errorOf(fixture.api.paymentIntents.create(debit))).param).toBe(
    'allowed_payment_method_types',
  );
});

test('an account that is not a test account gets no token', async () => {
  const { sandbox, keys } = await sandboxFixture();
  expect(() => sandbox.stripe.createBankToken(keys.publishableKey, { accountNumber: '12345678' })).toThrow(
    'test account',
  );
});

describe('microdeposits', () => {
  async function waiting() {
    const fixture = await sandboxFixture();
    const { api, sandbox, keys } = fixture;
    const { id: customer } = await api.customers.create({});
    const token = sandbox.stripe.createBankToken(keys.publishableKey, {
      accountNumber: GOOD_ACCOUNT,
      verification: 'microdeposits',
      setupFutureUsage: 'off_session',
    });
    const intent = await api.paymentIntents.create({
      ...CHARGE,
      customer,
      payment_method: undefined,
      confirmation_token: token,
      setup_future_usage: 'off_session',
    });
    const url = intent.next_action!.verify_with_microdeposits!.hosted_verification_url;
    return {
      ...fixture,
      intent,
      url,
      again: { ...CHARGE, customer, payment_method: intent.payment_method as string, off_session: true },
      reread: () => api.paymentIntents.retrieve(intent.id),
      enter: async (code: string) =>
        (await fetch(url, { method: 'POST', body: new URLSearchParams({ code }) })).text(),
    };
  }

  test('hold up the debit, and any other, until the payer verifies', async () => {
    const { api, sandbox, intent, again, reread } = await waiting();
    sandbox.stripe.authenticate(intent.client_secret!, 'pass');
    expect((await reread()).status).toBe('requires_action');
    expect((await errorOf(api.paymentIntents.create(again))).code).toBe('bank_account_unverified');

    sandbox.stripe.verifyMicrodeposits(intent.id);
    expect((await reread()).status).toBe('processing');
    expect((await api.paymentIntents.create(again)).status).toBe('processing');
  });

  test('can be verified for 10 days and no longer', async () => {
    const { sandbox, intent, advance, reread, enter } = await waiting();
    advance(10 * DAY_MS - SECOND_MS);
    expect((await reread()).status).toBe('requires_action');
    advance(SECOND_MS);
    expect(await enter('SM11AA')).toContain('has ended');
    sandbox.stripe.verifyMicrodeposits(intent.id);
    expect((await reread()).last_payment_error?.code).toBe(
      'payment_method_microdeposit_verification_timeout',
    );
  });

  test('are verified on the hosted page, by the right code only', async () => {
    const { url, reread, enter, advance } = await waiting();
    expect(await (await fetch(url)).text()).toContain('6789');
    expect((await fetch(`${url}0`)).status).toBe(404);
    expect(await enter('SM0000')).toContain('does not match');
    expect(await enter('sm11aa')).toContain('is verified');
    advance(11 * DAY_MS);
    expect((await reread()).status).toBe('succeeded');
  });

  test('fail at the tenth wrong code', async () => {
    const { reread, enter } = await waiting();
    for (let count = 0; count < 9; count += 1) await enter('SM0000');
    expect((await reread()).status).toBe('requires_action');
    await enter('SM0000');
    expect((await reread()).last_payment_error?.code).toContain('attempts_exceeded');
  });
});
