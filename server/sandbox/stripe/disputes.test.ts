import { expect, test } from 'vitest';
import { DAY_MS } from '../../platform/clock.ts';
import {
  CHARGE,
  errorOf,
  sandboxFixture,
  saveBankAccount,
  SETTLING_MS,
} from '../../testing/sandbox-fixture.ts';

test('the card ending 0259 is disputed at once, and can be refunded only after the dispute is won', async () => {
  const { api, sandbox } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create({
    ...CHARGE,
    payment_method: 'pm_card_createDispute',
  });
  const [dispute] = (await api.disputes.list({ payment_intent })).data;
  expect(dispute).toMatchObject({ status: 'needs_response', reason: 'fraudulent', amount: 10_000 });
  expect((await errorOf(api.refunds.create({ payment_intent }))).code).toBe('charge_disputed');

  sandbox.stripe.closeDispute(dispute!.id, 'won');
  expect((await api.refunds.create({ payment_intent })).status).toBe('succeeded');
  expect(() => sandbox.stripe.closeDispute(dispute!.id, 'lost')).toThrow('already closed');
});

test('an inquiry allows a refund, and can become the dispute', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const { id: payment_intent } = await api.paymentIntents.create(CHARGE);
  const id = sandbox.stripe.openDispute(payment_intent, { inquiry: true, reason: 'duplicate' });
  await api.refunds.create({ payment_intent, amount: 500 });

  sandbox.stripe.openDispute(payment_intent);
  expect(sandbox.stripe.disputes(keys.secretKey)).toMatchObject([
    { id, status: 'needs_response', reason: 'duplicate' },
  ]);
  expect(() => sandbox.stripe.openDispute(payment_intent)).toThrow('already disputed');
});

test('a late return is a lost dispute that voids the mandate, and a second one blocks the account', async () => {
  const fixture = await sandboxFixture();
  const { api, sandbox } = fixture;
  const saved = await saveBankAccount(fixture);
  const [first, second] = [await api.paymentIntents.create(saved), await api.paymentIntents.create(saved)];
  expect(() => sandbox.stripe.returnDebit(first.id)).toThrow('not been paid');
  fixture.advance(SETTLING_MS);

  sandbox.stripe.returnDebit(first.id);
  expect((await api.disputes.list()).data).toMatchObject([{ status: 'lost', reason: 'insufficient_funds' }]);
  expect((await api.paymentIntents.retrieve(first.id)).status).toBe('succeeded');
  expect(await errorOf(api.paymentIntents.create(saved))).toMatchObject({
    type: 'StripeInvalidRequestError',
    code: 'payment_intent_mandate_invalid',
  });

  sandbox.stripe.returnDebit(second.id);
  expect((await errorOf(api.paymentIntents.create(saved))).code).toBe('bank_account_unusable');
});

test('the account ending 5559 is disputed a day after its debit settles, however late anybody looks', async () => {
  const fixture = await sandboxFixture();
  await fixture.api.paymentIntents.create(await saveBankAccount(fixture, '000555555559'));
  fixture.advance(90 * DAY_MS);
  expect((await fixture.api.disputes.list()).data).toMatchObject([
    { status: 'lost', reason: 'debit_not_authorized', created: Date.parse('2027-01-22T12:00:00Z') / 1000 },
  ]);
});
