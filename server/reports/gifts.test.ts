import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { billingDates } from '../../shared/plans/cadence.ts';
import { calendarDate } from '../../shared/platform/calendar.ts';
import { startWorld } from '../testing/world.ts';

const figure = (count: number, amountCents: number) => ({ count, amountCents });

function figuresIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return 'sumOf' in value ? [value] : Object.values(value).flatMap(figuresIn);
}

const pledge = (staff, terms) =>
  staff.plans.createGift({
    requestKey: randomUUID(),
    payer: { name: 'Pat', email: 'pat@example.org' },
    name: 'Pledge',
    kind: 'recurring',
    collection: 'manual',
    ...terms,
  });

test('recurring gifts have figures of their own, are in no balance, and count toward their campaign', async () => {
  const { staff, ...world } = await startWorld();
  await world.enroll();
  expect((await staff.reports.overview()).gifts).toBeNull();

  const { id: campaignId } = await staff.campaigns.save({ name: 'New roof' });
  const give = (name: string, gift) =>
    world.give(gift, { name, email: `${name}@example.org` }, { campaignId });
  const open = await give('bo', { amountCents: 2500 });
  await give('cy', { amountCents: 1000, endDate: '2027-06-30' });
  await world.declineNext(await give('dee', { amountCents: 4000 }), 'lost_card');
  const canceled = await give('eve', { amountCents: 5000 });
  await give('flo', { amountCents: 700, timing: 'now' });
  await pledge(staff, { kind: 'one_off', amountCents: 30_000, startDate: '2027-02-01', campaignId });
  await pledge(staff, { frequency: 'weekly', intervalCount: 2, amountCents: 1000, startDate: '2027-12-25' });
  await staff.plans.cancel({ planId: canceled, note: 'Moved away' });
  await world.chargeOn('2027-02-10');

  const reports = await Promise.all(
    ['overview', 'forecast', 'aging', 'campaigns'].map((name) => staff.reports[name]()),
  );
  expect(reports).toMatchObject([
    {
      gifts: {
        active: figure(3, 2500 + 1000 + 2166),
        canceled: figure(1, 5000),
        declined: figure(1, 4000),
        overdue: figure(2, 34_000),
      },
      outstanding: figure(2, 100_000 + 30_000),
      upcoming: figure(10, 100_000),
      pastDue: figure(1, 30_000),
    },
    {
      expected: figure(10, 100_000),
      pastDue: figure(1, 30_000),
      recurring: figure(3, 11 * 2500 + 4 * 1000 + 3 * 1000),
    },
    { pastDue: figure(1, 30_000) },
    {
      campaigns: [
        {
          name: 'New roof',
          pledged: figure(5, 13 * 2500 + 6 * 1000 + 4000 + 5000 + 30_000),
          paid: figure(5, 16_000),
          received: figure(7, 16_700),
        },
      ],
    },
  ]);
  for (const each of figuresIn(reports)) {
    const { rows } = await staff[each.list].list(each.filter);
    const amountCents = rows.reduce((sum, row) => sum + row[each.sumOf], 0);
    expect({ ...each, count: rows.length, amountCents }).toEqual(each);
  }
  expect((await staff.reports.campaigns({ currency: 'EUR' })).campaigns).toEqual([]);

  expect(await staff.people.get({ id: (await world.plan(open)).personId })).toMatchObject({
    totals: [{ balanceCents: 0, paidCents: 5000 }],
    methods: [{ isInUse: true }],
  });
  expect((await staff.people.totals({ standing: 'owing' })).count).toBe(2);
  expect((await staff.plans.totals({ kind: 'recurring' })).sums).toMatchObject([
    { totalAmountCents: 0, remainingAmountCents: 0, monthlyCents: 5666 },
  ]);
});

test('the forecast puts each recurring gift in the month in which it will be charged, until it ends', async () => {
  const { staff } = await startWorld();
  const gifts = [
    { frequency: 'monthly', intervalCount: 1, startDate: '2027-01-31', endDate: '2027-04-30' },
    { frequency: 'monthly', intervalCount: 1, startDate: '2027-01-31', endDate: '2027-04-29' },
    { frequency: 'monthly', intervalCount: 5, startDate: '2027-01-10' },
    { frequency: 'weekly', intervalCount: 3, startDate: '2027-03-01' },
    { frequency: 'quarterly', intervalCount: 1, startDate: '2027-02-28', cancelOn: '2027-08-28' },
    { frequency: 'yearly', intervalCount: 1, startDate: '2028-01-01' },
  ] as const;
  const expected = Array.from({ length: 12 }, () => 0);
  for (const [place, gift] of gifts.entries()) {
    const amountCents = 100 * 3 ** place;
    const { id: planId } = await pledge(staff, { ...gift, amountCents });
    if ('cancelOn' in gift) await staff.plans.cancel({ planId, on: gift.cancelOn, note: 'Asked to' });
    for (const day of billingDates({ ...gift, anchorDate: calendarDate(gift.startDate) }, 20)) {
      const isOver =
        ('endDate' in gift && day > gift.endDate) || ('cancelOn' in gift && day >= gift.cancelOn);
      if (day < '2028' && !isOver) expected[Number(day.slice(5, 7)) - 1] += amountCents;
    }
  }
  expect((await staff.reports.forecast()).byMonth.map(({ recurringCents }) => recurringCents)).toEqual(
    expected,
  );
});
