import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

async function disputed(which: number, options = {}) {
  const world = await startWorld();
  const id = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3 });
  await world.liveUntil('2027-02-15');
  const disputeId = world.sandbox.stripe.openDispute(world.intents()[which].id, options);
  await world.deliverWebhooks();
  return { world, id, close: (result) => world.sandbox.stripe.closeDispute(disputeId, result) };
}

const amounts = (plan) => plan.contributions.map(({ amountCents }) => amountCents);

test.each([
  ['the down payment', 0],
  ['an installment', 1],
])('a dispute of %s reverses it, and stops charging until the payer consents again', async (_, which) => {
  const { world, id, close } = await disputed(which);
  expect(await world.attention()).toMatchObject([
    { kind: 'dispute', planId: id, amountCents: 10_000 },
    { kind: 'failed_plan' },
  ]);
  await expect(world.refund((await world.plan(id)).contributions[which].id, 100)).rejects.toThrow(
    /Nothing is left/,
  );

  close('lost');
  await world.liveUntil('2027-03-20');
  const stopped = await world.plan(id);
  expect([stopped.status, stopped.remainingAmountCents, amounts(stopped), world.intents().length]).toEqual([
    'failed',
    30_000,
    [10_000, 10_000, -10_000],
    2,
  ]);

  const input = await world.fillInLink(world.linkFor(id));
  await expect(world.anonymous.payLink.pay({ ...input, authorizationAccepted: false })).rejects.toThrow(
    /Accept the authorization/,
  );
  await world.anonymous.payLink.pay(input);
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    authorization: { acceptedAt: world.clock.now() },
    earlierAuthorizations: [stopped.authorization],
  });

  await world.liveUntil('2027-05-10');
  expect([(await world.plan(id)).status, await world.attention()]).toEqual(['completed', []]);
});

test.each([0, 1])(
  'a dispute that is won pays its part again, even without a webhook, but consent does not come back (%i)',
  async (which) => {
    const { world, id, close } = await disputed(which);
    await world.liveUntil('2027-04-30');
    close('won');
    await world.runCharges();

    const plan = await world.plan(id);
    expect([plan.status, plan.paidAmountCents, amounts(plan)]).toEqual([
      'failed',
      20_000,
      [10_000, 10_000, -10_000, 10_000],
    ]);
  },
);

test('a dispute that is won after the payer has paid again is an overpayment', async () => {
  const { world, id, close } = await disputed(1);
  await world.payByLink(world.linkFor(id));
  close('won');
  await world.deliverWebhooks();
  expect([(await world.plan(id)).paidAmountCents, await world.attention()]).toMatchObject([
    20_000,
    [{ kind: 'overpayment', amountCents: 10_000 }],
  ]);
});

test('an inquiry moves no money, and is shown to staff', async () => {
  const { world, id } = await disputed(1, { inquiry: true });
  expect(await world.plan(id)).toMatchObject({ status: 'active', paidAmountCents: 20_000 });
  expect(await world.attention()).toMatchObject([
    { kind: 'dispute', detail: expect.stringContaining('only an inquiry') },
  ]);
});

test('a pause outlasts a dispute and the new authorization', async () => {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3 });
  await world.staff.plans.pause({ planId });
  world.sandbox.stripe.openDispute(world.intents()[0].id);
  await world.deliverWebhooks();
  await world.payByLink(world.linkFor(planId));
  world.goTo('2027-02-10');
  await world.runCharges();
  expect([await world.plan(planId), world.charged()]).toMatchObject([
    { status: 'paused', needsAuthorization: false },
    [10_000],
  ]);
});

test.each([
  [
    'a re-spread',
    ['respread', { installmentCount: 6, frequency: 'monthly', firstDueDate: '2027-03-10' }],
    { paidAmountCents: 20_000, remainingAmountCents: 20_000 },
  ],
  [
    'a write-off',
    ['forgive', { kind: 'write_off', amountCents: 30_000 }],
    { paidAmountCents: 20_000, forgivenAmountCents: 20_000, status: 'completed' },
  ],
])(
  'a dispute that is won after %s pays the plan, and is no overpayment',
  async (_, [type, settings], plan) => {
    const { world, id, close } = await disputed(1);
    await world.staff.plans[type]({ planId: id, ...settings });
    close('won');
    await world.deliverWebhooks();
    expect(await world.plan(id)).toMatchObject(plan);
    expect((await world.attention()).map(({ kind }) => kind)).not.toContain('overpayment');
  },
);
