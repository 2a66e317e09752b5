import { expect, test } from 'vitest';
import { runSubscriptionImports } from '../../payments/subscriptions/import-subscriptions.ts';
import { finishImports, importFile, previewFile, savedElsewhere, upload } from '../../testing/imports.ts';
import { backfill, subscribe } from '../../testing/subscribers.ts';
import { startWorld } from '../../testing/world.ts';
import { readImportedMethods } from './read-imported-methods.ts';

const fileOf = (...rows: string[]) =>
  [
    'email,name,plan_name,total,installments,amount,frequency,first_due_date,stripe_customer,stripe_payment_method',
    ...rows,
  ].join('\n');

async function planIds(world): Promise<string[]> {
  return (await world.rows('select id from payment_plans order by name, id')).map(({ id }) => id);
}

test('imported plans wait in silence, and activation charges what it said, with nothing for the dates that passed', async () => {
  const world = await startWorld();
  const card = await savedElsewhere(world);
  const file = fileOf(
    `ann@example.org,Ann Sample,Camp,100.00,3,,monthly,2027-01-31,${card}`,
    `ANN@example.org,Ann Sample,Giving,,,25,weekly,2027-01-12,${card}`,
    'bo@example.org,Bo Sample,Lessons,60,2,,monthly,2027-03-01,cus_gone,pm_gone',
  );
  const { id, ...record } = await importFile(world, 'plans', file);
  expect(record).toMatchObject({ status: 'imported', addedCount: 3 });
  const [camp, giving] = await planIds(world);
  await readImportedMethods(world.app, world.org);
  expect(await world.plan(camp)).toMatchObject({
    status: 'paused',
    importId: id,
    authorization: null,
    paymentMethod: { description: 'Visa ending in 4242' },
  });

  await expect(world.changeAsPayer(giving, { type: 'resume' })).rejects.toThrow(/please contact/);
  await world.chargeOn('2027-02-10');
  await world.runReminders();
  expect(await world.staff.imports.get({ id })).toMatchObject({
    notes: [expect.stringMatching(/^1 saved payment method was not found/)],
    activation: {
      planCount: 3,
      charges: [
        { when: 'Feb 16, 2027', count: 1, amount: '$25.00' },
        { when: 'Feb 28, 2027', count: 1, amount: '$33.33' },
        { when: 'Mar 1, 2027', count: 1, amount: '$30.00' },
      ],
    },
  });
  await world.staff.imports.activate({ id });
  await finishImports(world);
  await world.runCharges();
  expect([world.charged(), await world.mail()]).toEqual([[], []]);
  expect([await world.upcoming(camp), await world.upcoming(giving)]).toEqual([
    ['2027-02-28 3333', '2027-03-31 3333', '2027-04-30 3334'],
    ['2027-02-16 2500'],
  ]);

  await world.chargeOn('2027-02-16');
  expect(world.charged()).toEqual([2500]);
  await expect(world.staff.imports.undo({ id })).rejects.toThrow(/1 of its plans has a payment/);
  expect(await importFile(world, 'plans', file, { activate: true })).toMatchObject({
    addedCount: 0,
    knownCount: 3,
  });
});

test('a plan that is behind when it is imported active is charged once, and the rest moves later', async () => {
  const world = await startWorld();
  const file = fileOf(
    `ann@example.org,Ann Sample,Camp,400,4,,monthly,2026-11-05,${await savedElsewhere(world)}`,
  );
  expect((await previewFile(world, 'plans', file)).outlook.charges).toEqual([
    { when: 'Today', count: 1, amount: '$100.00' },
  ]);
  await importFile(world, 'plans', file, { activate: true });
  await world.chargeOn('2027-01-10', '2027-01-10', '2027-01-11');
  expect([world.charged(), await world.upcoming((await planIds(world))[0])]).toEqual([
    [10000],
    ['2027-02-05 10000', '2027-03-05 10000', '2027-04-05 10000'],
  ]);
});

test('a file with errors stores nothing unless those rows are left out, and undoing makes way for the mended one', async () => {
  const world = await startWorld();
  const twin = 'ann@example.org,Ann Sample,Camp,100,2,,monthly,2027-02-01,,';
  const rows = [twin, twin, 'bo@example.org,Wrong Name,Lessons,100,2,,monthly,2027-02-01,cus_1,pm_1'];
  const file = fileOf(...rows, 'cy@example.org,Cy Sample,Camp,lots,2,,monthly,2027-02-01,,');
  const counts = async () =>
    Object.values(
      (
        await world.rows(
          'select (select count(*) from payment_plans) p, (select count(*) from people) q, (select count(*) from payment_methods) m',
        )
      )[0],
    ).map(Number);
  expect([await importFile(world, 'plans', file), await counts()]).toMatchObject([
    { status: 'draft', lastError: '1 row has problems.' },
    [0, 0, 0],
  ]);

  const { id, ...record } = await importFile(world, 'plans', file, { skipErrors: true });
  expect([record, await counts()]).toMatchObject([{ addedCount: 3, leftOutCount: 1 }, [3, 2, 1]]);
  expect((await previewFile(world, 'plans', fileOf(twin.replace('100,2', '50,1')))).warnings).toEqual([
    expect.stringMatching(/would pay both: line 2/),
  ]);

  const [changed] = await planIds(world);
  await world.staff.plans.resume({ planId: changed });
  expect((await world.staff.imports.get({ id })).activation.planCount).toBe(2);
  await world.staff.imports.undo({ id });
  await finishImports(world);
  expect([await counts(), await world.plan(changed), await world.staff.imports.get({ id })]).toMatchObject([
    [1, 1, 0],
    { status: 'canceled' },
    { status: 'undone' },
  ]);
  expect(await importFile(world, 'plans', fileOf(...rows))).toMatchObject({ addedCount: 3 });
});

test('an import that is cut short carries on where it was, and only one works at a time', async () => {
  const world = await startWorld();
  const rows = Array.from(
    { length: 40 },
    (_, n) => `payer${n}@example.org,Sample ${n},Camp,500,500,,daily,2027-02-01,,`,
  );
  const [first, second] = [
    await upload(world, 'plans', fileOf(...rows)),
    await upload(world, 'plans', fileOf(rows[0])),
  ];
  await world.staff.imports.start(first);
  await expect(world.staff.imports.start(second)).rejects.toThrow(/Another import is still at work/);

  let looks = 0;
  const stopping = {
    get aborted() {
      return ++looks > 1;
    },
  };
  await finishImports({ ...world, app: { ...world.app, stopping } });
  expect(await world.staff.imports.get(first)).toMatchObject({
    status: 'importing',
    doneCount: 12,
    toDoCount: 40,
  });
  await Promise.all([finishImports(world), finishImports(world)]);
  expect(await world.staff.imports.get(first)).toMatchObject({
    status: 'imported',
    addedCount: 40,
    knownCount: 0,
  });
  expect([(await planIds(world)).length, await world.rows('select import_id from import_files')]).toEqual([
    40,
    [{ import_id: second.id }],
  ]);
});

test('a subscription from a file takes its terms from Stripe, and is the only one mirrored once it is activated', async () => {
  const world = await startWorld();
  const listed = subscribe(world);
  subscribe(world, { name: 'Bo Sample', email: 'bo@example.org' });
  const file = [
    'id,Customer ID,Customer Email,Customer Name,Quantity,Currency,Interval,Amount,Status,Start Date (UTC),Current Period End (UTC),Canceled At (UTC)',
    `${listed},cus_1,ann@example.org,Ann Sample,1,usd,year,20.00,active,2026-11-05 18:00,2027-03-05 18:00,`,
    'sub_elsewhere,cus_2,cy@example.org,Cy Sample,1,usd,month,25.00,active,2026-11-05 18:00,2027-02-05 18:00,',
    'sub_over,cus_3,di@example.org,Di Sample,1,usd,month,25.00,canceled,2026-01-05 18:00,2026-02-05 18:00,2026-01-20 10:00',
  ].join('\n');
  const { id, ...record } = await importFile(world, 'plans', file);
  await runSubscriptionImports(world.app, world.org);
  const [planId] = await planIds(world);
  expect([record, await world.plan(planId)]).toMatchObject([
    { formatName: 'Stripe subscriptions', addedCount: 1, leftOutCount: 2, whyNoUndo: null },
    {
      collection: 'provider',
      status: 'paused',
      isMirrored: false,
      frequency: 'monthly',
      installmentAmountCents: 2500,
      contributions: [],
    },
  ]);

  await world.staff.imports.activate({ id });
  await finishImports(world);
  await runSubscriptionImports(world.app, world.org);
  await world.deliverWebhooks();
  expect([
    await planIds(world),
    await world.plan(planId),
    await world.upcoming(planId),
    await world.mail(),
  ]).toMatchObject([
    [planId],
    { collection: 'provider', status: 'active', isMirrored: true, paidAmountCents: 7500 },
    ['2027-02-05 2500'],
    [],
  ]);
  expect(await backfill(world)).toMatchObject({ giftCount: 2, paymentCount: 6 });
});
