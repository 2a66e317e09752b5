import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

const original = ['2027-02-10 10000', '2027-03-10 10000', '2027-04-10 10000'];
const inTwo = { installmentCount: 2, frequency: 'monthly', firstDueDate: '2027-03-10' };

async function running(terms = {}) {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3, ...terms });
  const proposed = async () => ({
    token: /\/accept\/(\S+)/.exec((await world.mail('accept a change')).at(-1).text)[1],
  });
  return { world, planId, plans: world.staff.plans, proposed };
}

test.each([
  ['chargeNow', {}, ['2027-01-10 10000', '2027-03-10 10000', '2027-04-10 10000']],
  ['changeNextDate', { date: '2027-02-09' }, ['2027-02-09 10000', '2027-03-10 10000', '2027-04-10 10000']],
  ['respread', inTwo, ['2027-03-10 15000', '2027-04-10 15000']],
  [
    'respread',
    { installmentCount: 4, frequency: 'weekly', firstDueDate: '2027-02-10' },
    ['2027-02-10 7500', '2027-02-17 7500', '2027-02-24 7500', '2027-03-03 7500'],
  ],
])(
  '%s %o would charge more or sooner, so nothing changes until the payer accepts',
  async (type, settings, schedule) => {
    const { world, planId, plans, proposed } = await running();
    expect((await plans[type]({ planId, ...settings })).outcome).toBe('proposed');
    const link = await proposed();
    expect((await world.anonymous.proposal.get(link)).state).toBe('open');
    await world.runCharges();
    expect([await world.upcoming(planId), world.charged()]).toEqual([original, [10_000]]);

    await Promise.all([world.anonymous.proposal.accept(link), world.anonymous.proposal.accept(link)]);
    const { authorization, earlierAuthorizations } = await world.plan(planId);
    expect([await world.upcoming(planId), earlierAuthorizations.length]).toEqual([schedule, 1]);
    expect(authorization.schedule.map(({ dueDate, amountCents }) => `${dueDate} ${amountCents}`)).toEqual(
      schedule,
    );

    await world.liveUntil('2027-04-10');
    expect((await world.plan(planId)).status).toBe('completed');
  },
);

test('a date can go back to the one that was authorized, and a plan paid by hand needs no acceptance', async () => {
  const { world, planId, plans } = await running();
  await plans.postpone({ planId, periods: 1 });
  expect((await plans.changeNextDate({ planId, date: '2027-02-10', moveRest: true })).outcome).toBe(
    'applied',
  );
  expect(
    (await plans.respread({ planId: await world.enroll({ autoCharge: false }), ...inTwo })).outcome,
  ).toBe('applied');
});

test.each([
  ['a payment', ({ world }) => world.liveUntil('2027-02-10')],
  ['another change', ({ plans, planId }) => plans.postpone({ planId, periods: 1 })],
  ['its withdrawal', ({ plans, planId }) => plans.withdrawProposal({ planId })],
])('a proposal cannot be accepted after %s', async (_, overtake) => {
  const setup = await running();
  const { world, planId, plans } = setup;
  await plans.respread({ planId, ...inTwo });
  const link = await setup.proposed();
  await overtake(setup);

  expect([
    (await world.anonymous.proposal.get(link)).state,
    (await plans.actions({ planId })).proposal,
  ]).toEqual(['gone', null]);
  await expect(world.anonymous.proposal.accept(link)).rejects.toThrow(/no longer on offer/);
});

test('a link that staff can copy accepts nothing', async () => {
  const { world, planId, plans } = await running();
  await plans.respread({ planId, ...inTwo });
  const token = (await plans.copyLink({ planId })).url.split('/').at(-1);
  await expect(world.anonymous.proposal.accept({ token })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  expect(JSON.stringify([await plans.timeline({ planId }), await plans.actions({ planId })])).not.toContain(
    '/accept/',
  );
});

test('a proposal to charge early is gone once that installment has been declined', async () => {
  const { world, planId, plans, proposed } = await running();
  world.goTo('2027-02-08');
  await plans.chargeNow({ planId });
  const link = await proposed();
  await world.declineNext(planId);
  await world.liveUntil('2027-02-10');

  expect(await plans.actions({ planId })).toMatchObject({
    proposal: null,
    available: expect.arrayContaining(['retry']),
  });
  expect((await world.anonymous.proposal.get(link)).state).toBe('gone');
});

test('a proposal that went to an address which staff have since changed cannot be accepted', async () => {
  const { world, planId, plans, proposed } = await running();
  await plans.respread({ planId, ...inTwo });
  const link = await proposed();
  world.clock.advance(60_000);
  await world.staff.people.update({
    id: (await world.plan(planId)).personId,
    name: 'Ann',
    email: 'ann@example.com',
  });
  await expect(world.anonymous.proposal.accept(link)).rejects.toThrow(/no longer on offer/);
});
