import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

const isRefund = ({ method, path }) => method === 'POST' && path === '/v1/refunds';
const refunded = (world) => world.sandbox.stripe.refunds(world.keys.secretKey).map(({ amount }) => amount);
const sum = (rows) => rows.reduce((total, { amountCents }) => total + amountCents, 0);

/** $300: $100 down and the first of two installments are paid. */
async function twoPayments() {
  const world = await startWorld();
  const id = await world.enroll({ totalAmountCents: 30_000, installmentCount: 2 });
  await world.liveUntil('2027-02-10');
  const [down, first] = (await world.plan(id)).contributions;
  return { world, id, down, first };
}

test('of a $25 payment $20 is refunded: the contributions sum to $5, and a further $6 is refused', async () => {
  const world = await startWorld();
  await world.enroll({ totalAmountCents: 2500, allowPaymentPlan: false }, { kind: 'full' });
  const [payment] = (await world.staff.contributions.list()).rows;

  expect(await world.refund(payment.id, 2000)).toEqual({ status: 'succeeded' });
  await expect(world.refund(payment.id, 600)).rejects.toThrow(
    'At most $5.00 is left of this payment to refund.',
  );
  await world.deliverWebhooks();

  const { rows } = await world.staff.contributions.list();
  expect([sum(rows), rows.at(-1).refundableCents, refunded(world)]).toEqual([500, 500, [2000]]);
  expect(await world.mail('Refund from')).toMatchObject([{ text: expect.stringContaining('$20.00') }]);
});

test('a forgiven refund leaves the balance as it was, and the plan still completes', async () => {
  const { world, id, down, first } = await twoPayments();
  await world.refund(down.id, 10_000);
  await world.refund(first.id, 4000);
  expect(await world.plan(id)).toMatchObject({
    paidAmountCents: 6000,
    forgivenAmountCents: 14_000,
    remainingAmountCents: 10_000,
  });

  await world.liveUntil('2027-05-10');
  expect([world.charged(), (await world.plan(id)).status]).toEqual([[10_000, 10_000, 10_000], 'completed']);
});

test.each(['down', 'first'])(
  'a refund of the %s payment that is owed again is collected after the last installment',
  async (which) => {
    const { world, id, ...payments } = await twoPayments();
    await world.refund(payments[which].id, 4000, { treatment: 'owed' });
    expect((await world.mail('Refund from'))[0].text).toContain('due on April 10, 2027');

    await world.liveUntil('2027-04-09');
    expect(world.charged()).toEqual([10_000, 10_000, 10_000]);
    await world.liveUntil('2027-04-10');
    expect(await world.plan(id)).toMatchObject({ status: 'completed', paidAmountCents: 30_000 });
    expect(world.charged().at(-1)).toBe(4000);
  },
);

test('a completed plan runs again when a refund is owed', async () => {
  const { world, id, first } = await twoPayments();
  await world.liveUntil('2027-03-10');
  await world.refund(first.id, 10_000, { treatment: 'owed' });
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    completedAt: null,
    nextChargeDate: '2027-04-10',
  });
});

test('the same request twice at once refunds once, and two that together are too much do not both go', async () => {
  const { world, down, first } = await twoPayments();
  const requestKey = randomUUID();
  await Promise.all([1, 2].map(() => world.refund(down.id, 1000, { requestKey })));
  await Promise.allSettled([1, 2].map(() => world.refund(first.id, 6000)));
  expect(refunded(world)).toEqual([1000, 6000]);
});

test.each(['drop_before', 'drop_after', 'error_before', 'error_after'])(
  'after %s a refund is made and recorded once',
  async (fault) => {
    const { world, id, first } = await twoPayments();
    world.sandbox.stripe.injectFault({ fault, match: isRefund });
    expect(await world.refund(first.id, 4000, { treatment: 'owed' })).toEqual({ status: 'unknown' });
    expect((await world.plan(id)).contributions[1].refundableCents).toBe(6000);

    await world.liveUntil('2027-02-13');
    expect([refunded(world), (await world.plan(id)).remainingAmountCents]).toEqual([[4000], 14_000]);
  },
);

test('a refund made in Stripe’s dashboard is forgiven, with or without its webhook, and counts against ours', async () => {
  const { world, id, down } = await twoPayments();
  const [downIntent, firstIntent] = world.intents();
  world.sandbox.stripe.refundInDashboard(firstIntent.id, 3000);
  await world.deliverWebhooks();
  expect((await world.plan(id)).forgivenAmountCents).toBe(3000);

  world.sandbox.stripe.refundInDashboard(firstIntent.id, 1000);
  await world.runCharges();
  expect((await world.plan(id)).forgivenAmountCents).toBe(4000);

  world.sandbox.stripe.refundInDashboard(downIntent.id, 9000);
  await expect(world.refund(down.id, 2000)).rejects.toThrow('At most $10.00');
});

test.each(['forgiven', 'owed'])(
  'a %s refund that fails later is undone, and staff are told',
  async (treatment) => {
    const { world, id, first } = await twoPayments();
    await world.refund(first.id, 4000, { treatment });
    world.sandbox.stripe.failRefund(world.sandbox.stripe.refunds(world.keys.secretKey)[0].id);
    await world.deliverWebhooks();

    expect(await world.plan(id)).toMatchObject({
      paidAmountCents: 20_000,
      forgivenAmountCents: 0,
      remainingAmountCents: 10_000,
    });
    expect(await world.attention()).toMatchObject([{ kind: 'failed_refund', amountCents: 4000 }]);
  },
);

test('a refund that is owed again on an installment that is still open is told with that installment’s date', async () => {
  const { world, id, first } = await twoPayments();
  await world.refund(first.id, 4000, { treatment: 'owed' });
  await world.refund(first.id, 1000, { treatment: 'owed' });
  expect([await world.upcoming(id), (await world.mail('Refund from')).map(({ text }) => text)]).toEqual([
    ['2027-03-10 10000', '2027-04-10 5000'],
    Array(2).fill(expect.stringContaining('due on April 10, 2027')),
  ]);
});

test('a part of a refund that is too small to collect again is forgiven', async () => {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3 });
  await world.staff.plans.recordPayment({
    planId,
    amountCents: 20_000,
    method: 'check',
    receivedOn: '2027-01-10',
  });
  await world.refund((await world.plan(planId)).contributions[1].id, 10_020, { treatment: 'owed' });
  expect([await world.upcoming(planId), (await world.plan(planId)).forgivenAmountCents]).toEqual([
    ['2027-04-10 10000', '2027-05-10 10000'],
    20,
  ]);
});
