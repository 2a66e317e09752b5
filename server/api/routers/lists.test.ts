import { expect, test } from 'vitest';
import { contributionFilter } from '../../../shared/plans/contribution-schemas.ts';
import { installmentFilter } from '../../../shared/plans/installment-list-schemas.ts';
import { planFilter } from '../../../shared/plans/plan-schemas.ts';
import { submissionFilter } from '../../../shared/plans/submission-schemas.ts';
import { personFilter } from '../../../shared/reports/person-list-schemas.ts';
import { NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { startLivedInWorld } from '../../testing/lived-in-world.ts';
import { startWorld } from '../../testing/world.ts';

const FILTERS = {
  plans: planFilter,
  installments: installmentFilter,
  contributions: contributionFilter,
  submissions: submissionFilter,
  people: personFilter,
};

test('in every order, the pages of a list hold each of the organization’s rows once', async () => {
  const { staff } = await startLivedInWorld();
  const counts = { plans: 5, installments: 41, contributions: 16, submissions: 6, people: 5 };
  for (const [list, count] of Object.entries(counts)) {
    const pageSize = Math.ceil(count / 3);
    for (const sort of FILTERS[list].shape.sort.unwrap().options) {
      for (const order of ['asc', 'desc']) {
        const pages = await Promise.all(
          [1, 2, 3].map((page) => staff[list].list({ sort, order, page, pageSize })),
        );
        expect(pages.map(({ total }) => total)).toEqual([count, count, count]);
        expect(
          new Set(pages.flatMap(({ rows }) => rows.map(({ id }) => id))).size,
          `${list} by ${sort}`,
        ).toBe(count);
      }
    }
  }
});

test('totals follow the filter and keep currencies apart', async () => {
  const { staff } = await startLivedInWorld();

  expect((await staff.contributions.totals()).sums).toEqual([
    { currency: 'EUR', count: 3, inCents: 30_000, outCents: 0, coveredFeeCents: 0, amountCents: 30_000 },
    {
      currency: 'USD',
      count: 13,
      inCents: 220_000,
      outCents: -24_000,
      coveredFeeCents: 0,
      amountCents: 196_000,
    },
  ]);
  expect((await staff.contributions.list({ search: '#5' })).rows).toMatchObject([{ personName: 'Eve' }]);
  expect((await staff.installments.totals({ search: 'ann@' })).sums).toMatchObject([
    { currency: 'EUR', count: 5, paidAmountCents: 20_000, owedAmountCents: 30_000 },
    { currency: 'USD', count: 11, paidAmountCents: 16_000, owedAmountCents: 94_000 },
  ]);
  expect(await staff.submissions.totals({ paymentOption: 'full' })).toEqual({
    count: 1,
    sums: [{ currency: 'USD', count: 1, totalAmountCents: 120_000 }],
  });

  expect((await staff.people.list({ search: 'ann' })).rows).toMatchObject([
    {
      openPlanCount: 2,
      nextPaymentDate: '2027-04-10',
      accounts: [
        { currency: 'EUR', balanceCents: 30_000, paidCents: 30_000 },
        { currency: 'USD', balanceCents: 94_000, paidCents: 26_000 },
      ],
    },
  ]);
  const { rows } = await staff.people.list({ standing: 'owing', sort: 'balance', order: 'desc' });
  expect(rows.map(({ name }) => name)).toEqual(['Cy', 'Ann', 'Bob']);
  expect(await staff.people.totals({ standing: 'past_due' })).toEqual({
    count: 1,
    sums: [{ currency: 'USD', balanceCents: 110_000, paidCents: 10_000 }],
  });
});

test('a merged person is not listed, and an erased one has no e-mail in any list', async () => {
  const { staff, ...world } = await startWorld();
  await world.enroll();
  await world.rows(`update people set erased_at = now()`);
  await world.rows(
    `insert into people (org_id, email, name, merged_into_id) select org_id, 'old@example.org', 'Old', id from people`,
  );

  expect((await staff.people.list()).rows).toMatchObject([{ email: null }]);
  for (const list of Object.keys(FILTERS))
    expect(JSON.stringify(await staff[list].list())).not.toContain('@');
});

test('a long list is counted only near its end, and always by its totals', async () => {
  const { staff, org, rows } = await startWorld();
  await rows(
    `insert into people (org_id, email, name) select $1, n || '@example.org', n from generate_series(1, 1100) n`,
    [org.id],
  );

  expect((await staff.people.list()).total).toBeNull();
  expect((await staff.people.list({ page: 5 })).total).toBe(1100);
  expect((await staff.people.totals()).count).toBe(1100);
});

test('a long list keeps its order where an index stops giving it, and canceled plans owe nothing in it', async () => {
  const { staff, enroll, rows } = await startWorld();
  const weekly = (eachCents: number) =>
    enroll({
      ...NO_DOWN_PAYMENT,
      frequency: 'weekly',
      installmentCount: 520,
      totalAmountCents: 520 * eachCents,
    });
  await weekly(1000);
  await weekly(2000);
  for (const eachCents of [3000, 500])
    await staff.plans.cancel({ planId: await weekly(eachCents), note: 'Moved away' });
  const owed = await rows(
    `select i.id from payment_plan_installments i join payment_plans p on p.id = i.payment_plan_id
     order by case when p.status = 'canceled' or i.status = 'paid' then 0 else i.amount_cents end, i.id`,
  );

  for (const [order, expected] of Object.entries({ asc: owed, desc: owed.toReversed() })) {
    for (const page of [1, 11, 21]) {
      const found = await staff.installments.list({ sort: 'owed', order, page, pageSize: 100 });
      expect(found.rows.map(({ id }) => ({ id }))).toEqual(expected.slice((page - 1) * 100, page * 100));
      expect(found.total).toBe(page === 21 ? 2080 : null);
    }
  }
  expect(await staff.installments.list({ page: 99 })).toEqual({ rows: [], total: 2080 });
});

test('a search ignores case in any alphabet, takes wildcards as text, and follows a change of name', async () => {
  const { staff, enroll } = await startWorld();
  await enroll({}, { name: 'Élodie Ωmega' });
  const finds = (search: string) =>
    Promise.all(Object.keys(FILTERS).map(async (list) => (await staff[list].list({ search })).total));

  expect(await finds('éLODIE ωM')).toEqual([1, 11, 1, 1, 1]);
  expect(await finds('lo_ie')).toEqual([0, 0, 0, 0, 0]);
  const [person] = (await staff.people.list()).rows;
  await staff.people.update({ ...person, name: 'Élodie Martin' });
  expect((await staff.people.list({ search: 'MARTIN' })).total).toBe(1);
});

test('the longest name and address, in the widest characters, fit in the indexes and are found', async () => {
  const { staff, enroll } = await startWorld();
  // Scattered, because PostgreSQL would compress a repeated character.
  const wide = (length: number, seed: number) =>
    String.fromCodePoint(...Array.from({ length }, (_, i) => 0x20000 + (((i + seed) ** 3 * 7919) % 42_000)));
  const name = wide(200, 1);
  await enroll({}, { name, email: `${wide(120, 500)}@example.org` });

  for (const list of ['people', 'plans', 'submissions'] as const)
    expect((await staff[list].list({ search: wide(20, 1) })).total).toBe(1);
});
