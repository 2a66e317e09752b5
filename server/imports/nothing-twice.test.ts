import { expect, test } from 'vitest';
import { manualGift } from '../testing/bank-statements.ts';
import { finishImports, importFile, previewFile, savedElsewhere } from '../testing/imports.ts';
import { startWorld } from '../testing/world.ts';
import { readImportedMethods } from './plans/read-imported-methods.ts';

const plansOf = (...rows: string[]) =>
  [
    'email,name,plan_name,total,installments,frequency,first_due_date,stripe_customer,stripe_payment_method',
    ...rows,
  ].join('\n');

test('a later export of a plan stays paused, a stranger’s card is named, and nothing is charged during an undo', async () => {
  const world = await startWorld();
  const [anns, strangers, other] = [
    await savedElsewhere(world),
    await savedElsewhere(world, 'stranger@example.org'),
    await savedElsewhere(world, 'stranger@example.org'),
  ];
  const camp = `ann@example.org,Ann Sample,Camp,300,3,monthly,2027-01-11,${anns}`;
  const lessons = `ann@example.org,Ann Sample,Lessons,40,2,monthly,2027-01-11,${anns}`;
  await importFile(world, 'plans', plansOf(camp, lessons), { activate: true });
  const later = plansOf(camp.replace('300,3', '200,2'), lessons, lessons.replace('40', '60'));
  expect((await importFile(world, 'plans', later, { activate: true })).summary.text).toBe(
    '1 is active. 1 is paused.',
  );
  await world.chargeOn('2027-01-11');
  expect(world.charged().toSorted((one, two) => one - two)).toEqual([2000, 3000, 10000]);

  const { id } = await importFile(
    world,
    'plans',
    plansOf(
      `bo@example.org,Bo Sample,Camp,100,2,monthly,2027-01-12,${strangers}`,
      `cy@example.org,Cy Sample,Camp,100,2,monthly,2027-01-12,cus_cy,${other.split(',')[1]}`,
    ),
    { activate: true },
  );
  await readImportedMethods(world.app, world.org);
  expect((await world.staff.imports.get({ id })).notes).toEqual([
    expect.stringMatching(/^1 saved payment method was not found.*Cy Sample/),
    expect.stringMatching(/another e-mail address.*Bo Sample/),
  ]);
  expect(await world.rows(`select last4 from payment_methods where gateway_customer_id = 'cus_cy'`)).toEqual([
    { last4: '' },
  ]);

  const before = world.charged();
  await world.staff.imports.undo({ id });
  await world.chargeOn('2027-01-12');
  await finishImports(world);
  expect([world.charged(), (await world.staff.imports.get({ id })).lastError]).toEqual([before, null]);
});

test('a card payment is never taken for a transfer, and a gift that a statement has shown outlasts an undo', async () => {
  const world = await startWorld();
  const planId = await manualGift(world, 'Ann Sample', 'PL-1042');
  const { donorEmail: email } = await world.plan(planId);
  const cardsOf = (row: string) =>
    `id,Created (UTC),Amount,Status,Customer Email\n${row},25.00,Paid,${email}`;
  const statementOf = (row: string) => `Date,Description,Amount\n${row}`;

  await importFile(world, 'gifts', cardsOf('ch_1,2027-01-07 18:00'));
  await importFile(world, 'statement', statementOf('2027-01-10,A SAMPLE PL 1042,25.00'));
  expect((await world.plan(planId)).paidAmountCents).toBe(2500);
  expect((await previewFile(world, 'gifts', cardsOf('ch_2,2027-01-10 18:00'))).counts.fresh).toBe(1);

  const gift = 'bo@example.org,Bo Handy,40,2027-01-08,transfer';
  const { id } = await importFile(world, 'gifts', `email,name,amount,date,method\n${gift}`);
  expect(
    (await previewFile(world, 'gifts', `email,name,amount,date,method,gift id\n${gift},7`)).warnings,
  ).toEqual([expect.stringMatching(/would count twice: line 2/)]);
  await importFile(world, 'statement', statementOf('2027-01-08,BO HANDY,40.00'));
  await world.staff.imports.undo({ id });
  await finishImports(world);
  expect(await world.rows('select amount_cents from contributions where abs(amount_cents) = 4000')).toEqual([
    { amount_cents: 4000 },
  ]);
});
