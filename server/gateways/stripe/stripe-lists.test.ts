import { assert, expect, test } from 'vitest';
import { cents } from '../../../shared/platform/money.ts';
import { DAY_MS } from '../../platform/clock.ts';
import { CHARGE, gatewayFixture, serveOnLoopback } from '../../testing/sandbox-fixture.ts';
import { createStripeGateway } from './stripe-gateway.ts';

const START = new Date('2027-01-15T12:00:00Z');
const NO_ITEMS = { kind: 'listed', items: [] };

async function gatewayThatIsTold(status: number, body: object) {
  const apiBase = await serveOnLoopback((_request, response) =>
    response.writeHead(status).end(JSON.stringify(body)),
  );
  return createStripeGateway({ secretKey: 'sk_test_proxied', apiBase, timeoutMs: 60_000 });
}

test('payments since a date come oldest first from every page, and a page that fails spoils the list', async () => {
  const { gateway, api, stripe, advance } = await gatewayFixture();
  await api.paymentIntents.create(CHARGE);
  advance(DAY_MS);
  const amounts = Array.from({ length: 101 }, (_, index) => 100 + index);
  for (const amount of amounts) await api.paymentIntents.create({ ...CHARGE, amount });
  const since = new Date('2027-01-16T12:00:00.500Z');

  stripe.injectFault({ fault: 'error_before', match: ({ params }) => 'starting_after' in params });
  expect((await gateway.listPayments({ since })).kind).toBe('unknown');
  expect(await gateway.listPayments({ since })).toMatchObject({
    items: amounts.map((amountCents) => ({ amountCents, idempotencyKey: null, orgId: null })),
  });
});

test.each([10_000, 0])(
  'a payment of %i cents is listed by its id, with enough to rebuild its attempt',
  async (amountCents) => {
    const { gateway, request } = await gatewayFixture();
    const sent = request({ amountCents: cents(amountCents) });
    const outcome = await gateway.send(sent);
    assert(outcome.kind === 'succeeded');
    const { idempotencyKey, customerId, description } = sent;
    expect(await gateway.listPayments({ gatewayPaymentId: outcome.payment.gatewayId })).toMatchObject({
      items: [
        {
          idempotencyKey,
          customerId,
          description,
          createdAt: START,
          savesMethod: amountCents === 0,
          outcome,
        },
      ],
    });
  },
);

test.each(['pi_gone', 'seti_gone'])('%s, which does not exist, has empty lists', async (gatewayPaymentId) => {
  const { gateway } = await gatewayFixture();
  for (const list of ['listPayments', 'listRefunds', 'listDisputes'] as const) {
    expect(await gateway[list]({ gatewayPaymentId })).toEqual(NO_ITEMS);
  }
});

test('our refund is made once and carries its key, while one from the dashboard has none', async () => {
  const { gateway, api, stripe, keys } = await gatewayFixture();
  const { id: gatewayPaymentId } = await api.paymentIntents.create(CHARGE);
  const request = { idempotencyKey: 'refund-1', orgId: 'grace', gatewayPaymentId, amountCents: cents(2500) };
  stripe.injectFault({ fault: 'drop_after', match: ({ path }) => path === '/v1/refunds' });
  expect((await gateway.refund(request)).kind).toBe('unknown');
  expect(await gateway.refund(request)).toMatchObject({ kind: 'refunded', refund: { amountCents: 2500 } });
  stripe.failRefund(stripe.refundInDashboard(gatewayPaymentId, 1000));

  expect(await gateway.listRefunds({ since: START })).toMatchObject({
    items: [
      { gatewayPaymentId, idempotencyKey: 'refund-1', currency: 'USD', hasFailed: false },
      { gatewayPaymentId, idempotencyKey: null, amountCents: 1000, hasFailed: true },
    ],
  });
  expect(stripe.refunds(keys.secretKey)[0]?.metadata).toMatchObject({ pledgeline_org: 'grace' });
  expect(
    await gateway.refund({ ...request, idempotencyKey: 'refund-2', amountCents: cents(7501) }),
  ).toMatchObject({ kind: 'refused', reason: 'invalid_request' });
});

test.each([
  [false, 'open', 'won', 'won'],
  [false, 'open', 'lost', 'lost'],
  [true, 'inquiry', 'won', 'dropped'],
] as const)(
  'a dispute (inquiry: %s) is %s, and when %s it is %s',
  async (inquiry, opened, result, closed) => {
    const { gateway, api, stripe } = await gatewayFixture();
    const { id: gatewayPaymentId } = await api.paymentIntents.create(CHARGE);
    const gatewayId = stripe.openDispute(gatewayPaymentId, { inquiry });
    expect(await gateway.listDisputes({ since: START })).toMatchObject({
      items: [
        { gatewayId, status: opened, isLateReturn: false, respondBy: new Date('2027-01-29T12:00:00Z') },
      ],
    });
    stripe.closeDispute(gatewayId, result);
    expect(await gateway.listDisputes({ gatewayPaymentId })).toMatchObject({ items: [{ status: closed }] });
  },
);

test('refunds and disputes without a payment intent are left out', async () => {
  const gateway = await gatewayThatIsTold(200, {
    object: 'list',
    has_more: false,
    data: [{ id: 'x', payment_intent: null }],
  });
  expect(await gateway.listRefunds({ since: START })).toEqual(NO_ITEMS);
  expect(await gateway.listDisputes({ since: START })).toEqual(NO_ITEMS);
});

test.each([
  [502, { message: 'Bad gateway' }],
  [404, { error: { message: 'Not found' } }],
  [200, { data: [] }],
  [200, { object: 'list', data: [], has_more: true }],
])('a %i with the body %j is no verdict, and never an empty list', async (status, body) => {
  const gateway = await gatewayThatIsTold(status, body);
  const replies = await Promise.all([
    ...[{ since: START }, { gatewayPaymentId: 'pi_1' }].flatMap((scope) => [
      gateway.listPayments(scope),
      gateway.listRefunds(scope),
      gateway.listDisputes(scope),
    ]),
    gateway.readMethod('pm_1'),
    gateway.refund({
      idempotencyKey: 'k',
      orgId: 'grace',
      gatewayPaymentId: 'pi_1',
      amountCents: cents(100),
    }),
  ]);
  for (const { kind } of replies) expect(['unknown', 'refused']).toContain(kind);
});
