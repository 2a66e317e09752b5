import { expect, test } from 'vitest';
import { wakeSweeps } from '../../jobs/ticks.ts';
import { HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { createPayment } from '../../sandbox/xero/writes.ts';
import { finishImports, importFile } from '../../testing/imports.ts';
import { startWorld } from '../../testing/world.ts';
import { chooseAccounts, connectXero, differencesFromXero } from '../../testing/xero.ts';

const GIFTS = 'email,name,amount,date\ncy@example.org,Cy,25.00,2027-01-05';
const PLANS = `email,name,plan_name,total,currency,installments,frequency,first_due_date
ann@example.org,Ann,Camp,300.00,USD,3,monthly,2027-02-01
bob@example.org,Bob,Camp,500.00,USD,5,monthly,2027-02-01`;

const titles = async (world) => (await world.attention()).map(({ kind, detail }) => `${kind} ${detail}`);

test('a plan is one invoice, with part payments, credit notes, and covered fees apart', async () => {
  const world = await startWorld();
  const { staff } = world;
  const xero = await connectXero(world);
  const planId = await world.enroll({ allowFeeCover: true }, { choices: { coversFees: true } });
  await world.chargeOn('2027-02-10', '2027-03-10');
  expect(await staff.xero.planState({ planId })).toMatchObject({ state: 'waiting', url: null });
  await xero.sync();
  expect(xero.statement()[0]).toBe(
    'Invoice 01-10 200:120000 [01-10 10000, 02-10 10000, 03-10 10000] due 90000',
  );
  expect(await staff.xero.planState({ planId })).toMatchObject({ state: 'synced', url: expect.any(String) });

  world.goTo('2027-03-15');
  const [, february, march] = (await world.plan(planId)).contributions;
  await world.refund(february.id, 2500);
  await world.refund(march.id, 4000, { treatment: 'owed' });
  await staff.plans.forgive({ planId, kind: 'write_off', amountCents: 5000 });
  await staff.plans.cancel({ planId, note: 'Moved away' });
  const states = async () => (await world.plan(planId)).contributions.map((each) => each.xero);
  expect(await states()).toEqual(['synced', 'synced', 'synced', 'waiting', 'waiting']);
  await xero.sync();

  expect(xero.statement()).toEqual([
    'Invoice 01-10 200:120000 [01-10 10000, 02-10 10000, 03-10 6000, credit 5000, credit 89000] due 0',
    'Invoice-P1 01-10 260:330 [01-10 330] due 0',
    'Invoice-P2 02-10 260:330 [02-10 330] due 0',
    'Invoice-P3 03-10 260:330 [03-10 330] due 0',
    'Invoice-P5H1 03-10 850:4000 [03-10 4000] due 0',
    'CreditNote-P4-CN 03-15 200:2500 [03-15 2500] due 0',
    'CreditNote-P5-CN 03-15 850:4000 [03-15 4000] due 0',
    'CreditNote-A1-CN 03-15 200:5000 [credit 5000] due 0',
    'CreditNote-X1-CN 03-15 200:89000 [credit 89000] due 0',
  ]);
  expect(new Set(await states())).toEqual(new Set(['synced']));

  await staff.people.erase({ id: february.personId });
  await xero.sync();
  expect(world.sandbox.xero.store.all('contacts')).toMatchObject([
    { name: expect.stringMatching(/^Erased person/) },
  ]);
});

test('the books begin with the balance on their first day, and earlier money is not sent', async () => {
  const world = await startWorld();
  const planId = await world.enroll();
  await world.enroll({}, { kind: 'full' });
  await world.chargeOn('2027-02-10', '2027-03-10');
  const xero = await connectXero(world, { startsOn: '2027-03-01' });
  world.goTo('2027-03-12');
  await world.refund((await world.plan(planId)).contributions[1].id, 3000, { treatment: 'owed' });
  await xero.sync();

  expect(xero.statement()).toEqual([
    'Invoice 03-01 200:100000 [03-10 10000] due 90000',
    'Invoice-P4A 03-12 200:3000 [] due 3000',
    'CreditNote-P4-CN 03-12 200:3000 [03-12 3000] due 0',
  ]);
  expect((await world.plan(planId)).contributions.map((each) => each.xero)).toEqual([
    'earlier',
    'earlier',
    'synced',
    'synced',
  ]);
  await expect(world.staff.xero.saveMapping(await chooseAccounts(world))).rejects.toThrow('cannot change');
});

test('an imported plan is invoiced for what was left, until it is undone, and imported gifts are not sent', async () => {
  const world = await startWorld();
  const { staff } = world;
  const xero = await connectXero(world);
  const gifts = await importFile(world, 'gifts', GIFTS);
  const plans = await importFile(world, 'plans', PLANS);
  await xero.sync();
  expect(xero.statement().sort()).toEqual([
    'Invoice 01-10 200:30000 [] due 30000',
    'Invoice 01-10 200:50000 [] due 50000',
  ]);

  const [{ id: planId }] = (await staff.plans.list({ search: 'Bob' })).rows;
  await staff.plans.changeTotal({ planId, totalAmountCents: 45_000 });
  for (const { id } of [gifts, plans]) await (await staff.imports.undo({ id }), finishImports(world));
  await xero.sync();
  expect(xero.statement()).toEqual([
    'Invoice 01-10 200:50000 [credit 5000, credit 45000] due 0',
    'CreditNote-A1-CN 01-10 200:5000 [credit 5000] due 0',
    'CreditNote-X1-CN 01-10 200:45000 [credit 45000] due 0',
  ]);
  expect((await staff.contributions.list()).rows.map((each) => each.xero)).toEqual(['earlier', 'earlier']);
});

test('what Xero refuses goes to staff, holds up nothing else, and goes through on a retry', async () => {
  const world = await startWorld();
  const { staff, sandbox } = world;
  const xero = await connectXero(world);
  const planId = await world.enroll();
  await xero.sync();

  world.goTo('2027-02-01');
  xero.setTenant({ lockDate: '2027-01-31' });
  await world.refund((await world.plan(planId)).contributions[0].id, 10_000, { treatment: 'owed' });
  await world.give({ timing: 'now' });
  await xero.sync();
  expect(await titles(world)).toEqual([
    expect.stringMatching(/^xero_refused PL-\w+: The books are locked up to 2027-01-31/),
  ]);
  expect((await staff.contributions.list()).rows.map((each) => each.xero).sort()).toEqual([
    'failed',
    'synced',
    'synced',
  ]);

  xero.setTenant({ lockDate: '' });
  await staff.xero.sync();
  await xero.sync();
  expect([await titles(world), await differencesFromXero(world, xero)]).toEqual([[], []]);

  // A bookkeeper's own payment is reported, and left alone.
  const { store } = sandbox.xero;
  const payment = { Invoice: { InvoiceID: xero.documents()[0].id }, Date: '2027-02-01', Amount: 5 };
  createPayment(
    { store, tenant: store.get('tenants', xero.tenantId) },
    { ...payment, Account: { AccountID: (await chooseAccounts(world)).offline } },
  );
  await staff.plans.forgive({ planId, kind: 'scholarship', amountCents: 10_000 });
  await xero.sync();
  expect((await staff.xero.planState({ planId })).error).toMatch(
    'Xero shows $1,095.00 due, but the plan’s balance is $1,100.00',
  );
  await world.chargeOn('2027-02-10');
  await xero.sync();
  expect((await staff.xero.planState({ planId })).error).toMatch('that Pledgeline did not send');
  expect(xero.statement()[0]).toBe('Invoice 01-10 200:120000 [02-01 500, credit 10000] due 109500');

  sandbox.xero.setWeather(() => 'error_before');
  await world.chargeOn('2027-03-10');
  await xero.runOnce();
  expect(await titles(world)).toHaveLength(1);
  world.clock.advance(3 * HOUR_MS);
  expect(await titles(world)).toContain('xero_stalled Xero is having trouble (status 503).');
  await wakeSweeps(world.app);
  expect(
    await world.rows(
      `select from graphile_worker.jobs where task_identifier = 'sync_xero' and run_at <= now()`,
    ),
  ).toHaveLength(1);
});

test('a backlog goes in batches within the limit, from one process at a time, whenever a reply is lost', async () => {
  const world = await startWorld({ currency: 'JPY' });
  const xero = await connectXero(world);
  xero.setTenant({ currencies: ['JPY'] });
  await world.give({ timing: 'now' });
  await world.rows(
    `insert into contributions (org_id, person_id, amount_cents, currency, received_at, received_on, receipt_number, description, purpose, offline_method)
     select org_id, person_id, 100 + n, currency, received_at, received_on, 1 + n, 'Gift', 'gift', 'cash' from contributions, generate_series(1, 199) n`,
  );
  const statuses = [];
  world.sandbox.xero.listen((call, { status }) => statuses.push(status));
  await Promise.all([xero.runOnce(), xero.runOnce()]);
  expect(statuses).toEqual(Array(49).fill(200));

  let lost = 0;
  world.sandbox.xero.setWeather(({ method }) => (method === 'PUT' && lost++ < 2 ? 'drop_after' : null));
  for (const minutes of [1, 7]) await (world.clock.advance(minutes * MINUTE_MS), xero.runOnce());
  await xero.sync();
  expect([lost, xero.documents().length, xero.payments().length]).toEqual([2, 200, 200]);
  expect(xero.statement()).toContain('Invoice-P1 01-10 200:250000 [01-10 250000] due 0');
});
