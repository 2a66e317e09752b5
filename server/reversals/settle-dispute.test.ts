import { expect, test } from 'vitest';
import { startWorld } from '../testing/world.ts';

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
