import { expect, inject, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../../migrations/index.ts';
import { TABLES } from '../../cli/tables.ts';
import { createTestDatabase } from '../../testing/cluster.ts';
import { startWorld } from '../../testing/world.ts';
import { createLogger } from '../logger.ts';
import { connectDatabase } from './connect-database.ts';
import { migrate } from './migrate.ts';

const log = createLogger('silent');

test('processes that start together apply each migration once, and an older release refuses a newer database', async () => {
  const url = await createTestDatabase(inject('clusterUrl'), { migrated: false });
  const connections = await Promise.all([1, 2, 3].map(() => connectDatabase(url, TABLES, log)));
  onTestFinished(() => Promise.all(connections.map((each) => each.close())));

  expect((await Promise.all(connections.map((each) => migrate(each, log)))).flat()).toEqual(
    Object.keys(MIGRATIONS),
  );
  await connections[0].pool.query(`insert into schema_migrations (name) values ('9999-future')`);
  await expect(migrate(connections[0], log)).rejects.toThrow(/newer Pledgeline/);
});

test('every table belongs to an organization, apart from those that are listed here', async () => {
  const { rows } = await startWorld();
  const shared = await rows(
    `select table_name from information_schema.columns where table_schema = 'public' group by 1
     having not bool_or(column_name = 'org_id' and is_nullable = 'NO') order by 1`,
  );
  expect(shared.map(({ table_name }) => table_name)).toEqual([
    'installation',
    'organizations',
    'rate_limits',
    'schema_migrations',
    'staff_credentials',
    'staff_sessions',
    'staff_two_factors',
    'staff_users',
    'staff_verifications',
  ]);
});

test('no row can point at another organization’s row', async () => {
  const { rows } = await startWorld();
  const unscoped = await rows(
    `select conname from pg_constraint c where contype = 'f' and pg_get_constraintdef(oid) not like 'FOREIGN KEY (org_id%'
     and exists (select from pg_attribute where attrelid = c.confrelid and attname = 'org_id')`,
  );
  expect(unscoped).toEqual([]);
});

test('the table maps agree with the migrations', async () => {
  const { app, rows } = await startWorld();
  const columns = await rows(
    `select table_name || '.' || column_name || ' ' || is_nullable as line from information_schema.columns`,
  );
  const mapped = TABLES.map((table) => app.db.getMetadata(table)).flatMap(({ tableName, props }) =>
    props.map(({ fieldNames, nullable }) => `${tableName}.${fieldNames[0]} ${nullable ? 'YES' : 'NO'}`),
  );
  expect(mapped.filter((line) => !columns.some((column) => column.line === line))).toEqual([]);
});

test('the database itself refuses bad states', async () => {
  const world = await startWorld();
  await world.enroll();
  await world.enroll();
  await world.liveUntil('2027-02-10');
  const reopen = (status) =>
    `update payment_attempts set status = '${status}', settled_at = null, next_check_at = now()`;

  for (const [statement, refusal] of [
    ['update contributions set amount_cents = 1', /permanent record/],
    ['delete from contributions', /permanent record/],
    ['delete from audit_log', /permanent record/],
    [`update payment_plan_installments set status = 'paid'`, /paid_means_paid/],
    ['update payment_plans set paid_amount_cents = total_amount_cents + 1', /paid_fits/],
    ['update payment_plans set payment_method_id = null', /charging_needs_consent_and_method/],
    ['update payment_plans set authorization_accepted = false', /charging_needs_consent_and_method/],
    [`update payment_plans set currency = 'EUR'`, /foreign key/],
    [reopen('unknown'), /one_call_per_plan/],
    [
      `${reopen('pending')}; insert into payment_attempt_installments (org_id, attempt_id, installment_id, amount_cents)
       select a.org_id, a.id, installment_id, 1 from payment_attempts a, payment_attempt_installments where operation = 'checkout'`,
      /one_open_per_installment/,
    ],
  ]) {
    await expect(world.rows(statement), statement).rejects.toThrow(refusal);
  }
});
