import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { startLivedInWorld } from '../../testing/lived-in-world.ts';
import { exportList } from './export-list.ts';

async function journalOf({ app, org }, params = {}) {
  const file = new PassThrough();
  const read = text(file);
  await exportList(
    app,
    { org, actor: { type: 'operator' } },
    { list: 'journal', params: new URLSearchParams(params) },
    file,
  );
  file.end();
  return (await read)
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(','))
    .map(([date, entry, account, fund, debit, credit, currency]) => ({
      ...{ date, entry, account, fund, currency },
      cents: Math.round(100 * (Number(debit) - Number(credit))),
    }));
}

const sum = (lines, where) =>
  lines
    .filter((line) => Object.entries(where).every(([key, value]) => line[key] === value))
    .reduce((all, { cents }) => all + cents, 0);

test('every entry balances, and the accounts tie to the reports', async () => {
  const world = await startLivedInWorld();
  const { staff, fund } = world;
  const [{ id: planId }] = (await staff.plans.list({ search: 'Bob' })).rows;
  await world.enroll({ allowFeeCover: true }, { choices: { coversFees: true }, email: 'fay@example.org' });
  await staff.plans.recordPayment({ planId, amountCents: 1234, method: 'check', receivedOn: '2027-03-20' });
  await staff.plans.forgive({ planId, kind: 'scholarship', amountCents: 5000 });
  await staff.contributions.bulkReclassify({
    ids: [(await world.plan(planId)).contributions[0].id],
    fundId: fund.id,
  });
  await staff.plans.cancel({ planId: (await staff.plans.list({ search: 'Cy' })).rows[0].id, note: 'Left' });

  const lines = await journalOf(world);
  expect(lines.filter(({ entry }) => sum(lines, { entry }) !== 0)).toEqual([]);
  for (const currency of ['USD', 'EUR']) {
    const giving = await staff.reports.giving({ currency });
    const [plans] = (await staff.plans.totals({ currency })).sums;
    const of = (account) => sum(lines, { account, currency });
    expect(of('Stripe') + of('Offline payments')).toBe(giving.net.total.amountCents);
    expect(of('Accounts receivable')).toBe(plans.remainingAmountCents);
    expect(of('Fees covered by payers') + giving.coveredFees.amountCents).toBe(0);
  }
  const building = await staff.reports.giving({ fundId: fund.id });
  expect([-sum(lines, { fund: 'Building' }), building.net.total.amountCents]).toEqual([40_000, 40_000]);

  const february = { from: '2027-02-01', to: '2027-02-28' };
  expect(sum(await journalOf(world, february), { account: 'Stripe', currency: 'USD' })).toBe(
    (await staff.reports.giving(february)).net.total.amountCents,
  );
  await expect(journalOf(world, { from: 'February' })).rejects.toThrow('not valid: from');
});
