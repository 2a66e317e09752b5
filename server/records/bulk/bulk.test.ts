import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

test('a bulk action does what it can, and says which rows it skipped and why', async () => {
  const world = await startWorld();
  const ids = [await world.enroll(), await world.enroll({}, { name: 'Bo Sample', email: 'bo@example.org' })];
  await world.staff.plans.cancel({ planId: ids[1], note: 'Moved away' });
  const result = {
    done: 1,
    skipped: [{ id: ids[1], name: 'Bo Sample: Summer camp', reason: 'This plan is canceled.' }],
  };

  expect([
    await world.staff.plans.bulkPostpone({ ids, periods: 1 }),
    await world.staff.plans.bulkSendLink({ ids }),
  ]).toEqual([result, result]);
  expect([(await world.plan(ids[0])).nextChargeDate, (await world.mail('Your payment link')).length]).toEqual(
    ['2027-03-10', 1],
  );
});

test('a payment is reclassified with its refunds, and a plan only for what is still to come', async () => {
  const { staff, ...world } = await startWorld();
  const planId = await world.enroll();
  const [building, youth] = [
    await staff.funds.save({ name: 'Building' }),
    await staff.funds.save({ name: 'Youth' }),
  ];
  const [down] = (await world.plan(planId)).contributions;
  await world.refund(down.id, 500);

  await staff.contributions.bulkReclassify({ ids: [down.id], fundId: building.id });
  await staff.plans.bulkReclassify({ ids: [planId], fundId: youth.id });
  await world.liveUntil('2027-02-10');
  expect((await world.plan(planId)).contributions.map(({ fundName }) => fundName)).toEqual([
    'Building',
    'Building',
    'Youth',
  ]);
  expect((await staff.audit.list({ action: 'contribution.reclassified' })).total).toBe(2);
});

test('a receipt is resent as a copy with the same number', async () => {
  const world = await startWorld();
  const [{ id }] = (await world.plan(await world.enroll())).contributions;
  await world.staff.contributions.bulkResendReceipt({ ids: [id] });
  expect((await world.mail('Receipt 1')).map(({ text }) => text.includes('a copy')).sort()).toEqual([
    false,
    true,
  ]);
});
