import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../processes.ts';
import { startWorld } from '../world.ts';
import { compareResult } from './compare-result.ts';
import { findQueryCalls } from './find-query-calls.ts';

/** Each is a declared row type, a statement, and what is wrong between them. */
const CASES: [string, string, RegExp | null][] = [
  ['{ name: string; phone: string | null }', 'select name, phone from people', null],
  ['{ phone: string }', 'select phone from people', /comes from people.phone, which may be null/],
  ['{ phone: string }', 'select * from (select phone from people) inner_query', /may be null/],
  ['{ phone: string }', 'select phone from people where phone is not null', null],
  ['{ phone: string }', 'select phone, phone is not null as has_phone from people', /may be null/],
  [
    '{ phone: string }',
    'select phone, count(*) filter (where phone is not null) over () from people',
    /may be null/,
  ],
  ['{ name: string; age: number }', 'select name from people', /row.age is not among/],
  ['{ name: string; age?: number }', 'select name from people', null],
  ['{ name: number }', 'select name from people', /comes as a string, but its type is number/],
  ['{ at: string }', 'select created_at as at from people', /comes as a Date/],
  ['{ id: string }', 'select p.id from organizations left join people p on false', /row.id is null/],
  ['{ most: number }', 'select max(amount_cents) as most from contributions', /row.most is null/],
  [`{ status: 'paid' | 'failed' }`, `select 'skipped' as status`, /is "skipped", but its type is/],
  [`{ cents: number & { brand: 'Cents' } }`, 'select 5 as cents', null],
  [
    '{ lines: { cents: number }[] }',
    `select '[{"cents": "5"}]'::json as lines`,
    /row.lines\[\].cents is "5"/,
  ],
  ['{ a: 1; b: string } | { a: 2; b: null }', `select 1 as a, null as b`, /fits none of its types/],
  ['{ a: 1; b: string } | { a: 2; b: null }', `select 2 as a, null as b`, null],
];

test('a declared row is compared with the columns and values of a real result, even an empty one', async () => {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const file = path.join(folder, 'sample.ts');
  const calls = CASES.map(([row]) => `query<${row}>();`);
  await writeFile(file, ['declare function query<Row = never>(): Row[];', 'query();', ...calls].join('\n'));
  const declared = findQueryCalls([file]);
  expect(declared).toHaveLength(CASES.length);

  const { app } = await startWorld();
  for (const [index, [row, text, problem]] of CASES.entries()) {
    const { fields, rows } = await app.pool.query(text);
    const columns = fields.map((field) => ({ key: field.name, field }));
    expect(
      compareResult(declared[index].row, { text, columns, rows }, inject('nullableColumns')),
      `${row} for ${text}`,
    ).toEqual(problem ? [expect.stringMatching(problem)] : []);
  }
});

test('the product’s own queries are checked as they run', async () => {
  const world = await startWorld();
  await world.staff.people.create({ name: 'Ann Sample', email: 'ann@example.org' });
  await world.rows(
    'alter table people alter payment_plan_enabled drop not null; update people set payment_plan_enabled = null',
  );
  await world.staff.people.list().catch(() => null);

  const { problems } = globalThis.checkRows;
  const found = [...problems];
  problems.clear();
  expect(found).toEqual([
    expect.stringMatching(/list-people.ts:\d+: row.paymentPlanEnabled is null, but its type is boolean/),
  ]);
});
