import { randomUUID } from 'node:crypto';
import { assert, describe, expect, test } from 'vitest';
import { cents } from '../../../shared/platform/money.ts';
import { DAY_MS } from '../../platform/clock.ts';
import { CHARGE, sandboxFixture, serveOnLoopback, VISA } from '../../testing/sandbox-fixture.ts';
import type { GatewayRequest } from '../gateway.ts';
import type { StripeConnection } from './stripe-client.ts';
import { createStripeGateway } from './stripe-gateway.ts';

const timeoutMs = 60_000;
const realKey = process.env.STRIPE_TEST_SECRET_KEY ?? '';

function charge(customerId: string, methodId: string): GatewayRequest {
  return {
    idempotencyKey: randomUUID(),
    orgId: 'grace',
    customerId,
    amountCents: cents(10_000),
    currency: 'USD',
    description: 'Summer camp, installment 3 of 11',
    methodTypes: ['card'],
    source: { type: 'saved', methodId },
  };
}

async function connect(connection: StripeConnection) {
  const gateway = createStripeGateway(connection);
  const customer = await gateway.createCustomer({
    idempotencyKey: randomUUID(),
    name: 'Maria Lopez',
    email: 'maria@example.org',
  });
  assert(customer.kind === 'created');
  const { customerId } = customer;
  return { gateway, customerId, saved: (methodId = 'pm_card_visa') => charge(customerId, methodId) };
}

async function connectToSandbox() {
  const fixture = await sandboxFixture();
  const { sandbox, keys } = fixture;
  const connection = { secretKey: keys.secretKey, apiBase: sandbox.url, timeoutMs };
  const connected = await connect(connection);

  function entered(number: string, amountCents = 10_000, saveForLater = true): GatewayRequest {
    const setupFutureUsage = saveForLater ? 'off_session' : undefined;
    const token = sandbox.stripe.createConfirmationToken(keys.publishableKey, { number, setupFutureUsage });
    const source = { type: 'entered' as const, token, saveForLater, returnUrl: 'https://example.org/paid' };
    return { ...connected.saved(), amountCents: cents(amountCents), source };
  }
  const books = () => sandbox.stripe.paymentIntents(keys.secretKey);
  return { ...fixture, ...connected, connection, entered, books, stripe: sandbox.stripe };
}

function connectToStripe() {
  assert(/^[sr]k_test_/.test(realKey), 'STRIPE_TEST_SECRET_KEY must be a test key.');
  return connect({ secretKey: realKey, apiBase: null, timeoutMs });
}

describe.for([
  { name: 'the sandbox', open: connectToSandbox, isSkipped: false },
  { name: 'Stripe’s test mode', open: connectToStripe, isSkipped: !realKey },
])('against $name', ({ open, isSkipped }) => {
  const rule = test.skipIf(isSkipped);

  rule('a key identifies its account', { timeout: timeoutMs }, async () => {
    const { gateway } = await open();
    expect(await gateway.identify()).toEqual({
      kind: 'identified',
      accountId: expect.stringMatching(/^acct_/),
    });
  });

  rule(
    'a saved method is charged once, however often the request is sent',
    { timeout: timeoutMs },
    async () => {
      const { gateway, saved } = await open();
      const request = saved();
      const outcome = await gateway.send(request);
      expect(outcome).toMatchObject({
        kind: 'succeeded',
        payment: { orgId: 'grace', amountCents: 10_000, currency: 'USD' },
        method: { type: 'card', brand: 'visa', last4: '4242' },
      });
      expect(await gateway.send(request)).toEqual(outcome);
    },
  );

  rule(
    'a decline gives its reason, and is the same when replayed or found',
    { timeout: timeoutMs },
    async () => {
      const { gateway, saved } = await open();
      const request = saved('pm_card_visa_chargeDeclinedInsufficientFunds');
      const outcome = await gateway.send(request);
      expect(outcome).toMatchObject({
        kind: 'declined',
        decline: { reason: 'insufficient_funds', mayRetry: true },
      });
      expect(await gateway.send(request)).toEqual(outcome);
      expect(await gateway.find(request, null)).toEqual(outcome);
    },
  );

  rule(
    'a payment is found with or without its id, and one never sent is absent',
    { timeout: timeoutMs },
    async () => {
      const { gateway, saved } = await open();
      const request = saved();
      const outcome = await gateway.send(request);
      assert(outcome.kind === 'succeeded');
      expect(await gateway.find(request, null)).toEqual(outcome);
      expect(await gateway.find(request, outcome.payment.gatewayId)).toEqual(outcome);
      expect(await gateway.find(saved(), null)).toEqual({ kind: 'absent' });
    },
  );
});

describe('a card that the payer enters', () => {
  test.each([10_000, 0])('is saved for later with %i cents due today', async (amountCents) => {
    const { gateway, entered, saved, books } = await connectToSandbox();
    const request = entered(VISA, amountCents);
    const outcome = await gateway.send(request);
    assert(outcome.kind === 'succeeded' && outcome.method);
    expect(outcome.payment.amountCents).toBe(amountCents);
    expect(books()).toHaveLength(amountCents > 0 ? 1 : 0);
    expect(await gateway.find(request, null)).toEqual(outcome);
    expect((await gateway.send(saved(outcome.method.gatewayMethodId))).kind).toBe('succeeded');
  });

  test('is unusable afterwards if it was not saved', async () => {
    const { gateway, entered, saved } = await connectToSandbox();
    const outcome = await gateway.send(entered(VISA, 10_000, false));
    assert(outcome.kind === 'succeeded' && outcome.method);
    expect(await gateway.send(saved(outcome.method.gatewayMethodId))).toMatchObject({
      kind: 'declined',
      decline: { reason: 'method_unusable', mayRetry: false },
    });
  });

  describe.each([10_000, 0])('and that needs 3-D Secure, with %i cents due today', (amountCents) => {
    async function challenge() {
      const { gateway, entered, stripe } = await connectToSandbox();
      const request = entered('4000002500003155', amountCents);
      const outcome = await gateway.send(request);
      assert(outcome.kind === 'requires_action');
      return {
        answer: (result: 'pass' | 'fail') => stripe.authenticate(outcome.clientSecret, result),
        find: () => gateway.find(request, outcome.payment.gatewayId),
        cancel: () => gateway.cancel(request, outcome.payment.gatewayId),
      };
    }

    test('declines if the payer fails it', async () => {
      const { answer, find } = await challenge();
      answer('fail');
      expect(await find()).toMatchObject({ kind: 'declined', decline: { reason: 'authentication_failed' } });
    });

    test('can be canceled, twice over, while the payer has not finished', async () => {
      const { cancel } = await challenge();
      expect([(await cancel()).kind, (await cancel()).kind]).toEqual(['canceled', 'canceled']);
    });

    test('has succeeded if the payer was quicker than the cancellation', async () => {
      const { answer, cancel } = await challenge();
      answer('pass');
      expect(await cancel()).toMatchObject({ kind: 'succeeded', method: { last4: '3155' } });
    });
  });
});

test.each([
  ['pm_card_visa_chargeDeclined', 'declined', true],
  ['pm_card_visa_chargeDeclinedStolenCard', 'declined', false],
  ['pm_card_chargeDeclinedExpiredCard', 'expired_card', false],
  ['pm_card_authenticationRequired', 'authentication_required', false],
  ['pm_gone', 'method_unusable', false],
])('%s declines with the reason %s, and may be retried: %s', async (methodId, reason, mayRetry) => {
  const { gateway, saved } = await connectToSandbox();
  expect(await gateway.send(saved(methodId))).toMatchObject({
    kind: 'declined',
    decline: { reason, mayRetry },
  });
});

describe('without a verdict', () => {
  test.each([
    ['rate_limit', 'refused', 'absent'],
    ['error_before', 'unknown', 'absent'],
    ['drop_before', 'unknown', 'absent'],
    ['error_after', 'unknown', 'succeeded'],
    ['drop_after', 'unknown', 'succeeded'],
  ] as const)('%s is %s, and found %s after the key is forgotten', async (fault, sent, found) => {
    const { gateway, saved, stripe, advance } = await connectToSandbox();
    const request = saved();
    stripe.injectFault({ fault });
    expect((await gateway.send(request)).kind).toBe(sent);
    advance(2 * DAY_MS);
    expect((await gateway.find(request, null)).kind).toBe(found);
  });

  test('a dropped connection is not silently resent, where a 429 would pass for proof that nothing ran', async () => {
    const { gateway, saved, stripe, books } = await connectToSandbox();
    const request = saved();
    stripe.injectFault({ fault: 'drop_after' });
    stripe.injectFault({ fault: 'rate_limit' });

    expect((await gateway.send(request)).kind).toBe('unknown');
    expect(await gateway.send(request)).toMatchObject({ kind: 'refused', reason: 'rate_limited' });
    expect((await gateway.send(request)).kind).toBe('succeeded');
    expect(books()).toHaveLength(1);
  });

  test('a call that is never answered is unknown', async () => {
    const { connection, saved, stripe } = await connectToSandbox();
    stripe.injectFault({ fault: 'hang' });
    expect((await createStripeGateway({ ...connection, timeoutMs: 50 }).send(saved())).kind).toBe('unknown');
  });

  test('a key that has run with other parameters is unknown', async () => {
    const { gateway, saved } = await connectToSandbox();
    const request = saved();
    await gateway.send(request);
    expect((await gateway.send({ ...request, amountCents: cents(500) })).kind).toBe('unknown');
  });

  test('our own faults are refusals and not declines', async () => {
    const { gateway, saved, stripe, keys } = await connectToSandbox();
    const tooSmall = await gateway.send({ ...saved(), amountCents: cents(49) });
    expect(tooSmall).toMatchObject({ kind: 'refused', reason: 'invalid_request' });
    stripe.revokeKey(keys.secretKey);
    expect(await gateway.send(saved())).toMatchObject({ kind: 'refused', reason: 'unauthorized' });
  });

  test('a payment is found beyond the first page, and a page that fails is not absence', async () => {
    const { gateway, saved, stripe, api, customerId } = await connectToSandbox();
    const request = saved();
    await gateway.send(request);
    for (let count = 0; count < 100; count += 1)
      await api.paymentIntents.create({ ...CHARGE, customer: customerId });

    stripe.injectFault({ fault: 'error_before', match: ({ params }) => 'starting_after' in params });
    expect((await gateway.find(request, null)).kind).toBe('unknown');
    expect((await gateway.find(request, null)).kind).toBe('succeeded');
  });

  test('a proxy’s error page is unknown, although the SDK resolves it', async () => {
    const apiBase = await serveOnLoopback((_request, response) =>
      response.writeHead(502).end('{"message":"Bad gateway"}'),
    );
    const gateway = createStripeGateway({ secretKey: 'sk_test_proxied', apiBase, timeoutMs });
    const request = charge('cus_1', 'pm_1');

    const outcomes = await Promise.all([
      gateway.identify(),
      gateway.send(request),
      gateway.find(request, null),
      gateway.find(request, 'pi_1'),
      gateway.cancel(request, 'pi_1'),
    ]);
    expect(outcomes.map(({ kind }) => kind)).toEqual(Array(5).fill('unknown'));
  });
});
