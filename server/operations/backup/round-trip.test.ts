import { readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import fc from 'fast-check';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../../migrations/index.ts';
import { setLogo } from '../../orgs/logo.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { createBackup } from './create-backup.ts';
import { encodeBackup } from './encode-backup.ts';
import { recordMigrations, runMigrations } from './migration-history.ts';
import { dropOwnSchema, ownSchema } from './own-schema.ts';
import { readBackup } from './read-backup.ts';
import { restoreBackup } from './restore-backup.ts';
import { verifyBackup } from './verify-backup.ts';
import { withSession } from './with-session.ts';

const AWKWARD = 'Tab\there\r\n\\.\n\\N back\\slash "quoted" 🎉 李明 Ольга مريم';
const NAMES = Object.keys(MIGRATIONS);
/** How many migrations the first release had. No backup is older. */
const FIRST_RELEASE = 12;

async function start(options = {}) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const world = await startWorld({ ...options, env: { DATA_DIR: path.join(folder, 'data') } });
  const file = path.join(folder, 'camp.backup');
  const saved = [];
  const restore = async (from = file) =>
    restoreBackup(world.app, await verifyBackup(from, world.app.stopping), (each) => saved.push(each));
  return { ...world, folder, file, saved, restore, backUp: () => createBackup(world.app, file) };
}

/** Every row of every table, but for the hold and the migrations' own dates. */
function contentsOf({ app }) {
  return withSession(app, async (session) => {
    const tables = await session.query(
      `select tablename from pg_tables where schemaname = 'public' and tablename <> 'schema_migrations'`,
    );
    const contents = {};
    for (const { tablename } of tables.rows) {
      const { rows } = await session.query(
        `select (to_jsonb(t) - 'restored_from')::text from ${tablename} t order by 1`,
      );
      contents[tablename] = rows;
    }
    return contents;
  });
}

function schemaOf({ rows }) {
  return rows(`
    select concat_ws(' ', table_name, ordinal_position, column_name, udt_name, domain_name, is_nullable,
                     column_default, generation_expression) as line
      from information_schema.columns where table_schema = 'public'
    union all select concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid))
      from pg_constraint where connamespace = 'public'::regnamespace
    union all select indexdef from pg_indexes where schemaname = 'public'
    union all select concat(pg_get_triggerdef(oid), tgenabled) from pg_trigger where not tgisinternal
    union all select pg_get_functiondef(oid) from pg_proc where pronamespace = 'public'::regnamespace
    union all select nspname from pg_namespace where nspname !~ '^pg_'
    union all select name from schema_migrations order by 1`);
}

/** Changes one table's COPY text, and gives the file a checksum that fits. */
async function rewrite(file, tableName, change) {
  const texts = {};
  const { header } = await readBackup(file, async ({ name }, rows) => {
    texts[name] = '';
    for await (const block of rows) texts[name] += block;
  });
  texts[tableName] = change(texts[tableName]);
  await writeFile(
    file,
    encodeBackup(header, ({ name }) => [Buffer.from(texts[name])]),
  );
}

async function untilSomeoneWaits({ rows }) {
  const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  while ((await rows(waiting)).length === 0);
}

test('a lived-in installation arrives whole in another database, on hold, with a fresh one’s schema', async () => {
  const [source, target] = [await start(), await start()];
  await source.allowSignIn();
  await source.enroll();
  await source.declineNext(await source.enroll({}, { email: 'bo@example.org' }));
  await source.liveUntil('2027-02-12');
  const logo = Buffer.from([...Buffer.from('89504e470d0a1a0a', 'hex'), ...Array(256).keys()]);
  await setLogo(source.app, { org: source.org, actor: { type: 'operator' } }, logo);
  await source.rows(`update people set name = $1, phone = ''`, [AWKWARD]);
  await source.rows('update form_submissions set answers = $1', [JSON.stringify([AWKWARD])]);
  const fresh = await schemaOf(target);

  await source.backUp();
  await target.restore(source.file);

  expect(await contentsOf(target)).toEqual(await contentsOf(source));
  expect(await schemaOf(target)).toEqual(fresh);
  expect(await target.rows('select restored_from from installation')).toEqual([
    { restored_from: source.clock.now() },
  ]);
  await expect(target.rows('delete from contributions')).rejects.toThrow(/permanent record/);
});

test('dates do not depend on either server’s date style or time zone', async () => {
  const startWith = async (options) => {
    const world = await start();
    await world.enroll();
    const pool = new pg.Pool({ connectionString: world.env.DATABASE_URL, options });
    onTestFinished(() => pool.end());
    return { ...world, app: { ...world.app, pool } };
  };
  const source = await startWith('-c datestyle=SQL,DMY -c timezone=Asia/Kolkata');
  const target = await startWith('-c datestyle=Postgres,MDY -c timezone=America/Lima');
  await createBackup(source.app, source.file);
  await restoreBackup(target.app, await verifyBackup(source.file, target.app.stopping), () => {});
  expect(await contentsOf(target)).toEqual(await contentsOf(source));
});

test('a mistaken restore is undone by the copy that it saved, over connections that stayed open', async () => {
  const world = await start();
  await world.backUp();
  const planId = await world.enroll();
  const before = await contentsOf(world);

  await world.restore();
  expect(await world.rows('select from payment_plans')).toEqual([]);
  expect(world.saved).toEqual([path.join(world.folder, 'data/before-restore-20270110T160000.000Z.backup')]);

  world.clock.advance(60_000);
  await world.restore(world.saved[0]);
  expect(await contentsOf(world)).toEqual(before);
  expect(await world.plan(planId)).toMatchObject({ status: 'active' });
});

test('a backup taken during writes shows one instant', async () => {
  const [source, target] = [await start(), await start()];
  let written = 0;
  let writing = true;
  const writePair = () =>
    source.rows(
      `with first as (insert into categories (org_id, name) values ($1, $2))
       insert into rate_limits (key) values ($2)`,
      [source.org.id, `pair ${written++}`],
    );
  await writePair();
  const writer = (async () => {
    while (writing) await writePair();
  })();
  await source.backUp().finally(() => (writing = false));
  await writer;

  await target.restore(source.file);
  const categories = await target.rows(`select name from categories where name like 'pair %' order by 1`);
  expect(categories).not.toEqual([]);
  expect(await target.rows(`select key as name from rate_limits where key like 'pair %' order by 1`)).toEqual(
    categories,
  );
});

test('a restore gives way to a transaction under way, whose write is in the saved copy', async () => {
  const world = await start();
  await world.backUp();
  await withSession(world.app, async (server) => {
    await server.query('begin; select from staff_users');
    const restoring = world.restore();
    await untilSomeoneWaits(world);
    await server.query(`insert into funds (org_id, name) values ($1, 'Roof')`, [world.org.id]);
    await server.query('commit');
    await restoring;
  });
  world.clock.advance(60_000);
  await world.restore(world.saved[0]);
  expect(await world.rows(`select from funds where name = 'Roof'`)).toHaveLength(1);
});

test('a file with any region flipped or cut off is refused and changes nothing', async () => {
  const world = await start();
  await world.backUp();
  await world.enroll();
  const [bytes, before] = [await readFile(world.file), await contentsOf(world)];
  const regions = fc.tuple(
    fc.nat(bytes.length - 1),
    fc.integer({ min: 1, max: 64 }),
    fc.integer({ min: 1, max: 255 }),
  );

  for (const [at, length, mask] of fc.sample(regions, { seed: 11, numRuns: 100, unbiased: true })) {
    const flipped = bytes.map((byte, index) => (index >= at && index < at + length ? byte ^ mask : byte));
    for (const damaged of [flipped, bytes.subarray(0, at)]) {
      await writeFile(world.file, damaged);
      await expect(world.restore()).rejects.toMatchObject({ name: 'AppError', code: 'invalid' });
    }
  }
  expect(await contentsOf(world)).toEqual(before);
  expect(await readdir(world.folder)).toEqual(['camp.backup']);
});

test.each([
  ['a row that cannot be read', 'people', (text) => `nonsense\n${text.repeat(50_000)}`, /PostgreSQL refused/],
  ['a broken check', 'people', (text) => text.replace('ann@', 'ANN@'), /check constraint/],
  ['a broken foreign key', 'people', () => '', /foreign key/],
  ['nowhere to record the hold', 'installation', () => '', /could not be held/],
])('a restore that meets %s changes nothing', async (_name, table, change, cause) => {
  const world = await start();
  await world.enroll();
  await world.backUp();
  await rewrite(world.file, table, change);
  await world.enroll({}, { email: 'bo@example.org' });
  const before = [await contentsOf(world), await schemaOf(world)];

  await expect(world.restore()).rejects.toThrow(new RegExp(`${cause.source}.*was not changed`));
  expect([await contentsOf(world), await schemaOf(world)]).toEqual(before);
  expect(await world.rows('select from installation where restored_from is null')).toHaveLength(1);
});

test('a file that is replaced after it was verified is not restored', async () => {
  const world = await start();
  await world.backUp();
  const verified = await verifyBackup(world.file, world.app.stopping);
  await rewrite(world.file, 'memberships', () => '');
  await expect(restoreBackup(world.app, verified, () => {})).rejects.toThrow(/was replaced/);
  expect(await world.rows('select from memberships')).toHaveLength(1);
});

test('being asked to stop ends a backup with no file, and a restore with no change', async () => {
  const world = await start();
  await world.backUp();
  await world.enroll();
  const verified = await verifyBackup(world.file, world.app.stopping);
  await expect(restoreBackup(world.app, verified, world.stop)).rejects.toThrow(/Stopped.*not changed/);
  await expect(createBackup(world.app, `${world.file}2`)).rejects.toThrow(/Stopped.*No backup/);
  expect(await world.rows('select from payment_plans')).toHaveLength(1);
  expect(await readdir(world.folder)).toEqual(['camp.backup', 'data']);
});

test.each(NAMES.slice(FIRST_RELEASE - 1, -1))(
  'a backup from the schema %s is brought up to date',
  async (name) => {
    const [old, target] = [await start({ breaksBooks: true }), await start()];
    const fresh = await schemaOf(target);
    const count = NAMES.indexOf(name) + 1;
    await withSession(old.app, async (session) => {
      await dropOwnSchema(session, await ownSchema(session, NAMES));
      await runMigrations(session, NAMES.slice(0, count));
      await recordMigrations(session, NAMES.slice(0, count));
    });
    await old.rows(`insert into organizations (slug, name) values ('old', $1)`, [`Release ${count}`]);
    await old.backUp();

    expect(await target.restore(old.file)).toEqual(NAMES.slice(count));
    expect(await schemaOf(target)).toEqual(fresh);
    expect(await target.rows('select name, restored_from from organizations, installation')).toEqual([
      { name: `Release ${count}`, restored_from: old.clock.now() },
    ]);
  },
);

async function withLaterMigration(world, statements) {
  MIGRATIONS['9999-later'] = statements;
  onTestFinished(() => void delete MIGRATIONS['9999-later']);
  await world.rows(`${statements}; insert into schema_migrations (name) values ('9999-later')`);
}

test('a later migration’s tables are carried, whatever rows, triggers and unchecked rules it brings', async () => {
  const world = await start();
  await withLaterMigration(
    world,
    `create type mood as enum ('glad');
     create table notes (id int primary key, mood mood, parent int references notes deferrable initially deferred);
     create view glad_notes as select id from notes;
     create table drafts (id int);
     insert into drafts values (-1);
     alter table drafts add check (id > 0) not valid;
     create trigger closed before insert on drafts for each row execute function refuse_change();
     insert into notes values (1, 'glad', 1)`,
  );
  await world.rows('insert into notes values (2, null, 1)');
  const before = [await contentsOf(world), await schemaOf(world)];
  await world.backUp();
  await world.restore();
  expect([await contentsOf(world), await schemaOf(world)]).toEqual(before);
});

test('what a backup cannot carry stops it: a sequence, or a column added by hand', async () => {
  const world = await start();
  await world.rows('alter table people add nickname text');
  await expect(world.backUp()).rejects.toThrow(/people were changed outside Pledgeline \(nickname\)/);
  await withLaterMigration(world, 'create table tickets (id int generated always as identity)');
  await expect(world.backUp()).rejects.toThrow(/cannot carry the sequence tickets_id_seq/);
});

test('another application’s objects are neither backed up nor dropped', async () => {
  const world = await start();
  await world.rows(`create table hymns (id serial, title text); insert into hymns (title) values ('Old')`);
  await world.backUp();
  await world.rows(`update hymns set title = 'New'`);
  await world.restore();
  expect(await world.rows('select title from hymns')).toEqual([{ title: 'New' }]);
  expect(await readFile(world.file, 'latin1')).not.toContain('hymns');

  await world.rows('create view directory as select name from people');
  await expect(world.restore()).rejects.toThrow(/view directory depends on table people.*not changed/);
});
