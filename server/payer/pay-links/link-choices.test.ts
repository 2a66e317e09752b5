import { expect, test } from 'vitest';
import { BANKS, CARDS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

/** $100 down, then $100 on the 10th of February, March and April, seen from the portal. */
async function owning() {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3 });
  const { payLink, portal } = world.anonymous;
  async function choose(kind, { extraCents = undefined, card = CARDS.mastercard } = {}) {
    const [{ payToken: token }] = (await portal.get({ token: await world.portalToken() })).plans;
    const view = await payLink.get({ token, extraCents });
    const choice = view.choices.find((each) => each.kind === kind);
    const paymentToken = card.bank
      ? world.sandbox.stripe.createBankToken(world.keys.publishableKey, { accountNumber: card.bank })
      : world.enterCard(card, false);
    return {
      view,
      choice,
      pay: () => payLink.pay({ token, extraCents, quoteId: choice.quoteId, paymentToken }),
    };
  }
  return { world, planId, choose };
}

test('paying off is one charge, and the rest is left alone unless it succeeds', async () => {
  const { world, planId, choose } = await owning();
  expect(
    (await world.anonymous.payLink.get({ token: world.linkFor(planId) })).choices.map(({ kind }) => kind),
  ).toEqual(['method']);
  expect((await (await choose('payoff', { card: CARDS.declined })).pay()).status).toBe('declined');
  expect(await world.upcoming(planId)).toHaveLength(3);

  await (await choose('payoff')).pay();
  await world.chargeOn('2027-02-10');
  expect([world.charged(), await world.plan(planId)]).toMatchObject([
    [10_000, 30_000],
    { status: 'completed', paymentMethod: { description: 'Visa ending in 4242' } },
  ]);
});

test('a payoff and the daily run at the same moment collect the balance once', async () => {
  const { world, choose } = await owning();
  world.goTo('2027-02-10');
  const { pay } = await choose('payoff');
  const [result] = await Promise.all([pay(), world.runCharges()]);
  expect(world.charged()).toEqual(result.status === 'completed' ? [10_000, 30_000] : [10_000, 10_000]);
});

test('nothing else is charged while a payoff by bank is on its way, and if it bounces the schedule stands', async () => {
  const { world, planId, choose } = await owning();
  world.goTo('2027-02-09');
  await (await choose('payoff', { card: { bank: BANKS.insufficientFunds } })).pay();
  await world.chargeOn('2027-02-10');
  expect(world.intents()).toHaveLength(2);

  await world.chargeOn('2027-02-20');
  expect([world.charged(), (await world.plan(planId)).installments.map(({ status }) => status)]).toEqual([
    [10_000, 10_000],
    ['paid', 'scheduled', 'scheduled'],
  ]);
});

test('an extra amount covers the next installments in order, as the page said, and leaves nothing too small to charge', async () => {
  const { world, planId, choose } = await owning();
  expect(await choose('extra', { extraCents: 9980 })).toMatchObject({
    choice: undefined,
    view: { extraProblem: expect.stringContaining('Try $100.00') },
  });
  expect((await choose('extra', { extraCents: 30_001 })).view.extraProblem).toBe(
    'Only $300.00 is left to pay.',
  );

  const { choice, pay } = await choose('extra', { extraCents: 15_000 });
  await pay();
  const expected = ['2027-03-10 5000', '2027-04-10 10000'];
  expect([
    choice.thenOwes.map(({ dueDate, amountCents }) => `${dueDate} ${amountCents}`),
    await world.upcoming(planId),
  ]).toEqual([expected, expected]);
});

test('a token payment cannot put off what is overdue', async () => {
  const { world, planId, choose } = await owning();
  await world.declineNext(planId);
  await world.chargeOn('2027-02-10');
  expect(await choose('extra', { extraCents: 50 })).toMatchObject({
    choice: undefined,
    view: { extraProblem: 'Pay at least the $100.00 that is due.' },
  });
});
