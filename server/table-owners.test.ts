import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import domains from '../domains.json' with { type: 'json' };
import { findWrites, type Sources } from './testing/table-writes.ts';

/** The tools that work on the whole database, and why each may write a table that is not its domain's. */
const WHOLE_DATABASE_TOOLS: Record<string, string> = {
  'platform/database/write-rows.ts': 'It writes the table that its caller names, and the caller is checked.',
  'operations/backup/load-rows.ts': 'A restore empties every table.',
  'operations/backup/copy-rows.ts': 'A restore fills every table.',
  'operations/secret-rotation/encrypted-values.ts': 'A new APP_SECRET re-encrypts every encrypted column.',
};

const domainOf = (file: string): string => file.split('/')[0] ?? '';

function breachesIn({ writes, definedIn }: ReturnType<typeof findWrites>): string[] {
  const checked = writes.filter(({ file }) => !(file in WHOLE_DATABASE_TOOLS));
  const breaches = checked.flatMap(({ file, table }) => {
    if (table === null) return `${file} writes a table that it does not name`;
    const definition = definedIn.get(table);
    if (definition)
      return domainOf(definition) === domainOf(file) && domains.server.includes(domainOf(file))
        ? []
        : `${file} writes ${table}, which belongs to ${domainOf(definition)}`;
    if (!domains.server.includes(domainOf(file))) return `${file} writes ${table}, but is in no domain`;
    const rival = checked.find((other) => other.table === table && domainOf(other.file) !== domainOf(file));
    return rival ? `${file} writes ${table}, and so does ${domainOf(rival.file)}` : [];
  });
  return [...new Set(breaches)];
}

function readProduct(): Sources {
  const files = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'))
    // The stand-ins for the providers keep their own books, outside the database.
    .filter((file) => !/^(testing|sandbox(?!\/demo\/))\//.test(file));
  return Object.fromEntries(
    files.map((file) => [file, readFileSync(join(import.meta.dirname, file), 'utf8')]),
  );
}

describe('the server', () => {
  const found = findWrites(readProduct());

  test('writes each table only from the domain that owns it', () => {
    expect(breachesIn(found)).toEqual([]);
  });

  test.each([
    ['contributions', 'plans/contributions/store-contributions.ts'],
    ['people', 'people/find-or-create-people.ts'],
    ['payment_plans', 'plans/store-new-plans.ts'],
  ])('inserts %s only in %s', (table, door) => {
    const inserts = found.writes.filter((write) => write.table === table && write.inserts);
    expect([...new Set(inserts.map(({ file }) => file))]).toEqual([door]);
  });

  test('excuses only the tools that need it', () => {
    for (const tool of Object.keys(WHOLE_DATABASE_TOOLS))
      expect(found.writes).toContainEqual(expect.objectContaining({ file: tool, table: null }));
  });
});

describe('the check', () => {
  const check = (sources: Sources): string[] =>
    breachesIn(
      findWrites({ 'people/tables.ts': `export const People = defineTable('people', {});`, ...sources }),
    );

  test.each([
    'sql`insert into people (id) values (${id})`',
    'sql`update people set name = ${name}`',
    'sql`update people as p\n set name = ${name}`',
    'sql`update people ${assignments}`',
    'sql`delete from people where id = ${id}`',
    'sql`with gone as (delete from people returning id) select * from gone`',
    'sql`with due as (select id from emails for update) update people p set name = null from due`',
    'sql`select ${isNew ? sql`insert into people default values` : sql``}`',
    `session.query('UPDATE "people" SET name = $1')`,
    `session.query('truncate people')`,
    'insertRows(\n  tx.db,\n  People,\n  rows,\n)',
    'updateRows<Person>(tx.db, People, rows)',
    'tx.db.insert(People, row)',
    'tx.db.upsertMany(People, rows)',
    'tx.db\n  .nativeUpdate(People, where, changes)',
    'tx.db.nativeDelete(People, where)',
    `import { People as Payers } from '../people/tables.ts'; insertRows(db, Payers, rows)`,
  ])('lets only the owner do %j', (source) => {
    expect(check({ 'people/save.ts': source })).toEqual([]);
    expect(check({ 'imports/save.ts': source })).toEqual([
      'imports/save.ts writes people, which belongs to people',
    ]);
  });

  test.each([
    'sql`update ${identifier(table)} set name = null`',
    'sql`update ${everything}`',
    'sql`delete from ${these} returning id`',
    'sql`insert into ${name} (id) values (1)`',
    `session.query('delete from ' + table)`,
    'insertRows(db, table, rows)',
    'db.nativeUpdate(TABLES[kind], where, changes)',
    'db.persist(person)',
  ])('refuses %j, whose table it cannot tell', (source) => {
    expect(check({ 'people/save.ts': source })).toEqual([
      'people/save.ts writes a table that it does not name',
    ]);
  });

  test.each([
    'sql`select from people for update ${skipLocked}`',
    'sql`select from people for no key update of people`',
    '// We never delete from people here.',
    '`Please update ${name} today.`',
    'db.find(People, where)',
  ])('sees no write in %j', (source) => {
    expect(check({ 'imports/read.ts': source })).toEqual([]);
  });

  test('keeps a table that has no definition to one domain', () => {
    const count = 'sql`insert into counters values (1) on conflict (id) do update set n = 2`';
    expect(check({ 'plans/count.ts': count, 'plans/gifts/count.ts': count })).toEqual([]);
    expect(check({ 'plans/count.ts': count, 'tax/count.ts': count })).toEqual([
      'plans/count.ts writes counters, and so does tax',
      'tax/count.ts writes counters, and so does plans',
    ]);
    expect(check({ 'cli/count.ts': count })).toEqual(['cli/count.ts writes counters, but is in no domain']);
  });
});
