import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

test('a soft credit is listed on the credited person, follows a merge, and goes with an erasure', async () => {
  const { staff, ...world } = await startWorld();
  const add = async (name: string) => (await staff.people.create({ name, email: `${name}@example.org` })).id;
  const [bo, robert, cy] = [await add('Bo'), await add('Robert'), await add('Cy')];
  const planId = await world.give();
  const credits = async () => {
    const plan = await world.plan(planId);
    return [plan, ...plan.contributions].map(({ softCredit }) => softCredit?.name);
  };
  await staff.plans.bulkReclassify({ ids: [planId], softCreditPersonId: bo });
  await world.chargeOn('2027-02-10');
  const { personId: ann, contributions } = await world.plan(planId);
  await staff.contributions.bulkReclassify({ ids: [contributions[0].id], softCreditPersonId: cy });
  expect(await credits()).toEqual(['Bo', 'Cy', 'Bo']);

  await staff.people.merge({ keepId: robert, mergeId: bo });
  await staff.people.merge({ keepId: ann, mergeId: cy });
  expect(await credits()).toEqual(['Robert', undefined, 'Robert']);
  expect(await staff.people.get({ id: robert })).toMatchObject({
    totals: [],
    softCredits: [{ personName: 'Ann Sample', amountCents: 2500 }],
  });
  expect((await staff.people.export({ id: robert })).json).not.toContain('Ann');

  await staff.people.erase({ id: robert });
  await world.chargeOn('2027-03-10');
  expect([await credits(), world.charged()]).toEqual([
    [undefined, undefined, undefined, undefined],
    [2500, 2500, 2500],
  ]);
});
