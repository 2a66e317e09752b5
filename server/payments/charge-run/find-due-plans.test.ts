import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';
import { findDuePlans } from './find-due-plans.ts';

test('what is due leaves out what was forgiven', async () => {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 20_000, installmentCount: 1 });
  await world.staff.plans.forgive({ planId, kind: 'scholarship', amountCents: 4000 });
  expect(await findDuePlans(world.app, world.org, '2027-02-10')).toMatchObject([{ amountCents: 6000 }]);
});
