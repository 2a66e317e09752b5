import { assert, expect, test } from 'vitest';
import { cents } from '../../../shared/platform/money.ts';
import { DAY_MS } from '../../platform/clock.ts';
import { gatewayFixture, GOOD_ACCOUNT, SETTLING_MS } from '../../testing/sandbox-fixture.ts';

async function enterAccount(verification: 'instant' | 'microdeposits', amountCents = 10_000) {
  const fixture = await gatewayFixture();
  const { gateway, stripe, keys, request } = fixture;
  const token = stripe.createBankToken(keys.publishableKey, {
    accountNumber: GOOD_ACCOUNT,
    verification,
    setupFutureUsage: 'off_session',
  });
  const first = request({
    amountCents: cents(amountCents),
    source: { type: 'entered', token, saveForLater: true, returnUrl: 'https://example.org/paid' },
  });
  const outcome = await gateway.send(first);
  assert(outcome.kind === 'pending' && outcome.method);
  const methodId = outcome.method.gatewayMethodId;
  const { gatewayId } = outcome.payment;
  return {
    ...fixture,
    outcome,
    methodId,
    gatewayId,
    find: () => gateway.find(first, null),
    cancel: () => gateway.cancel(first, gatewayId),
    next: () => request({ methodTypes: ['us_bank_account'], source: { type: 'saved', methodId } }),
  };
}

test('a debit is pending, is past canceling, and then succeeds', async () => {
  const { outcome, cancel, find, advance } = await enterAccount('instant');
  expect(outcome).toMatchObject({
    verificationUrl: null,
    method: { type: 'us_bank_account', brand: 'STRIPE TEST BANK', last4: '6789', expYear: null },
  });
  expect(await cancel()).toEqual(outcome);
  advance(SETTLING_MS);
  expect(await find()).toMatchObject({ kind: 'succeeded', method: outcome.method });
});

test.each([
  [10_000, 'pending'],
  [0, 'succeeded'],
])(
  'with %i cents due, microdeposits are pending at an address, and once verified %s',
  async (amountCents, kind) => {
    const { outcome, stripe, gatewayId, find } = await enterAccount('microdeposits', amountCents);
    expect(outcome.verificationUrl).toContain('/microdeposits/');
    stripe.verifyMicrodeposits(gatewayId);
    expect(await find()).toMatchObject({ kind });
  },
);

test('an account that is not verified declines as such, when it is charged and when its time runs out', async () => {
  const { gateway, next, find, advance } = await enterAccount('microdeposits');
  const declined = { kind: 'declined', decline: { reason: 'not_verified', mayRetry: false } };
  expect(await gateway.send(next())).toMatchObject(declined);
  advance(10 * DAY_MS);
  expect(await find()).toMatchObject(declined);
});

test.each([
  ['insufficient_funds', 'insufficient_funds', true, 'pending'],
  ['account_closed', 'method_unusable', false, 'declined'],
  ['no_account', 'incorrect_details', false, 'declined'],
  ['bank_account_declined', 'declined', false, 'declined'],
])(
  'a debit returned as %s has the reason %s, and may be retried: %s',
  async (code, reason, mayRetry, retried) => {
    const { gateway, stripe, methodId, next, advance } = await enterAccount('instant');
    stripe.declineNext(methodId, code);
    const debit = next();
    expect((await gateway.send(debit)).kind).toBe('pending');
    advance(SETTLING_MS);
    expect(await gateway.find(debit, null)).toMatchObject({
      kind: 'declined',
      decline: { code, reason, mayRetry },
    });
    expect((await gateway.send(next())).kind).toBe(retried);
  },
);

test('a late return is listed as one, and leaves the account unusable', async () => {
  const { gateway, stripe, gatewayId, next, advance } = await enterAccount('instant');
  advance(SETTLING_MS);
  stripe.returnDebit(gatewayId);
  expect(await gateway.listDisputes({ gatewayPaymentId: gatewayId })).toMatchObject({
    items: [{ status: 'lost', isLateReturn: true, respondBy: null }],
  });
  expect(await gateway.send(next())).toMatchObject({
    kind: 'declined',
    decline: { reason: 'method_unusable', mayRetry: false },
  });
});

test('a type that the page did not offer is our fault and not a decline', async () => {
  const { gateway, next } = await enterAccount('instant');
  expect(await gateway.send({ ...next(), methodTypes: ['card'] })).toMatchObject({
    kind: 'refused',
    reason: 'invalid_request',
  });
});
