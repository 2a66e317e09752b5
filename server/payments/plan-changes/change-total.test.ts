import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

/** $1,200: $300 down, $300 paid on 10 February, and $300 due on the 10th of March and April. */
async function halfPaid(terms = {}) {
  const world = await startWorld();
  const planId = await world.enroll({ downPaymentAmountCents: 30_000, installmentCount: 3, ...terms });
  await world.chargeOn('2027-02-10');
  const change = (totalAmountCents) => world.staff.plans.changeTotal({ planId, totalAmountCents });
  const accept = async () =>
    world.anonymous.proposal.accept({
      token: /\/accept\/(\S+)/.exec((await world.mail('accept a change')).at(-1).text)[1],
    });
  return { world, planId, change, accept };
}

test.each([
  [true, 99_999, ['2027-03-10 19999', '2027-04-10 20000']],
  [false, 100_000, ['2027-03-10 30000', '2027-04-10 10000']],
  [false, 80_000, ['2027-03-10 20000']],
  [true, 60_080, ['2027-03-10 80']],
])(
  'with isDynamicShrink %s, a total lowered to %i leaves %j, and what is paid stays',
  async (isDynamicShrink, total, upcoming) => {
    const { world, planId, change } = await halfPaid({ isDynamicShrink });
    expect((await change(total)).outcome).toBe('applied');
    const plan = await world.plan(planId);
    expect([await world.upcoming(planId), plan.installments[0]]).toMatchObject([
      upcoming,
      { amountCents: 30_000, status: 'paid' },
    ]);
    expect((await world.staff.submissions.get({ id: plan.formSubmissionId })).totalAmountCents).toBe(total);

    await world.chargeOn('2027-03-10', '2027-04-10');
    expect([(await world.plan(planId)).status, world.charged().reduce((sum, each) => sum + each)]).toEqual([
      'completed',
      total,
    ]);
  },
);

test.each([
  [{}, ['2027-03-10 35000', '2027-04-10 35000']],
  [{ isDynamicShrink: false }, ['2027-03-10 30000', '2027-04-10 40000']],
  [{ autoCharge: false }, ['2027-02-10 33333', '2027-03-10 33333', '2027-04-10 33334']],
])('an increase changes nothing until the payer accepts it (%j)', async (terms, upcoming) => {
  const { world, planId, change, accept } = await halfPaid(terms);
  expect([(await change(130_000)).outcome, (await world.plan(planId)).totalAmountCents]).toEqual([
    'proposed',
    120_000,
  ]);
  await accept();
  expect([await world.upcoming(planId), (await world.plan(planId)).totalAmountCents]).toEqual([
    upcoming,
    130_000,
  ]);
});

test('an increase on a completed plan is one more installment', async () => {
  const { world, planId, change, accept } = await halfPaid();
  await world.chargeOn('2027-03-10', '2027-04-10');
  await change(125_000);
  await accept();
  expect([(await world.plan(planId)).status, await world.upcoming(planId)]).toEqual([
    'active',
    ['2027-05-10 5000'],
  ]);
});

test('a total below what is paid completes the plan, and the overpayment is shown until it is refunded', async () => {
  const { world, planId, change } = await halfPaid();
  const preview = await world.staff.plans.preview({
    planId,
    change: { type: 'changeTotal', totalAmountCents: 50_000 },
  });
  expect(preview.effects.join(' ')).toContain('paid $100.00 too much');
  await change(50_000);
  const plan = await world.plan(planId);
  expect([plan, await world.attention()]).toMatchObject([
    { status: 'completed', orderTotalCents: 50_000, overpaidCents: 10_000 },
    [{ kind: 'overpayment', amountCents: 10_000, planId }],
  ]);
  await expect(change(70_000)).rejects.toThrow('cannot go up again');

  await world.refund(plan.contributions[1].id, 10_000);
  expect([await world.plan(planId), await world.attention()]).toMatchObject([
    { paidAmountCents: 50_000, overpaidCents: 0 },
    [],
  ]);
});

test('a dispute never makes more owed than the lowered total', async () => {
  const { world, planId, change } = await halfPaid();
  await change(50_000);
  world.sandbox.stripe.openDispute(world.intents()[1].id);
  await world.deliverWebhooks();
  expect(await world.plan(planId)).toMatchObject({
    paidAmountCents: 30_000,
    remainingAmountCents: 20_000,
    overpaidCents: 0,
  });
});
