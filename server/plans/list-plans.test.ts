import { expect, test } from 'vitest';
import { startWorld } from '../testing/world.ts';

test('plans are filtered by status, form, fund and text, and paged newest first', async () => {
  const { staff, ...world } = await startWorld();
  const fund = await staff.funds.save({ name: 'Building' });
  const [camp, pledge] = [
    await world.publishForm(),
    await world.publishForm({ name: '100% pledge', fundId: fund.id }),
  ];
  await world.declineNext(await world.enrollOn(camp, { name: 'Ann' }), 'lost_card');
  await world.enrollOn(camp, { name: 'Émile', email: 'emile@example.org' });
  await world.enrollOn(pledge, { name: 'Cy', email: 'cy@example.org' });
  await (await world.addOrg('club')).enroll();
  await world.liveUntil('2027-02-10');
  const names = async (filter) => (await staff.plans.list(filter)).rows.map(({ donorName }) => donorName);

  expect(await names({})).toEqual(['Cy', 'Émile', 'Ann']);
  expect(await names({ status: 'failed' })).toEqual(['Ann']);
  expect(await names({ formId: camp.id, status: 'active' })).toEqual(['Émile']);
  expect(await names({ fundId: fund.id })).toEqual(['Cy']);
  expect(await names({ search: 'éMILE' })).toEqual(['Émile']);
  expect(await names({ search: '%' })).toEqual(['Cy']);
  expect(await names({ pastDue: true })).toEqual(['Ann']);
  expect(await names({ sort: 'remaining' })).toEqual(['Ann', 'Cy', 'Émile']);
  expect(await names({ sort: 'nextCharge' })).toEqual(['Cy', 'Émile', 'Ann']);
  expect(await staff.plans.totals({ status: 'active' })).toMatchObject({
    sums: [{ currency: 'USD', count: 2, paidAmountCents: 40_000, remainingAmountCents: 200_000 }],
    statusCounts: { active: 2, failed: 1 },
  });
  expect(await staff.plans.list({ page: 2, pageSize: 2 })).toMatchObject({
    total: 3,
    rows: [
      {
        donorName: 'Ann',
        paidAmountCents: 10_000,
        remainingAmountCents: 110_000,
        formTitle: 'Camp registration',
      },
    ],
  });
});
