import { expect, test } from 'vitest';
import { turnOnGiftAid } from '../../testing/gift-aid.ts';
import { finishImports, importFile, previewFile } from '../../testing/imports.ts';
import { backfill, subscribe } from '../../testing/subscribers.ts';
import { startWorld } from '../../testing/world.ts';

const netByDay = async (world) =>
  (
    await world.rows(
      'select received_on::text as day, sum(amount_cents) from contributions group by 1 order by 1',
    )
  ).map(({ day, sum }) => `${day} ${sum}`);

async function undo(world, id) {
  await world.staff.imports.undo({ id });
  await finishImports(world);
  return world.staff.imports.get({ id });
}

test('past gifts get no receipt and no Gift Aid claim, and undoing cancels each on its own date', async () => {
  const world = await startWorld({ currency: 'GBP' });
  await turnOnGiftAid(world);
  const file = [
    'email,name,amount,date,fund,method,refunded,refund date',
    'ann@example.org,Ann Sample,£50,2026-03-01,Roof,Cheque,,',
    'ann@example.org,Ann Sample,£50,2026-03-01,roof,Cheque,,',
    'bo@example.org,Bo Sample,20,2026-04-01,,,5,2026-05-01',
  ].join('\n');
  const { id } = await importFile(world, 'gifts', file);
  const imported = ['2026-03-01 10000', '2026-04-01 2000', '2026-05-01 -500'];
  expect([await netByDay(world), await world.mail()]).toEqual([imported, []]);
  expect((await world.staff.contributions.list({ giftAid: 'excluded' })).rows).toMatchObject([
    { receiptNumber: null, refundableCents: 1500 },
    { receiptNumber: null, fundName: 'Roof' },
    { receiptNumber: null, fundName: 'Roof' },
  ]);
  expect((await previewFile(world, 'gifts', file)).counts).toMatchObject({ fresh: 0, known: 3 });

  await undo(world, id);
  expect(await netByDay(world)).toEqual(['2026-03-01 0', '2026-04-01 0', '2026-05-01 0']);
  await importFile(world, 'gifts', file);
  expect([await netByDay(world), await world.mail()]).toEqual([imported, []]);
});

test('a subscription’s payment is in the books once, whether its file or its mirror comes first', async () => {
  const world = await startWorld();
  subscribe(world);
  const [, december] = world.sandbox.stripe
    .paymentIntents(world.keys.secretKey)
    .toSorted((one, other) => one.created - other.created);
  const exportOf = (...rows) =>
    ['id,Created (UTC),Amount,Currency,Status,Customer Email,PaymentIntent ID', ...rows].join('\n');
  const early = [
    'ch_1,2026-11-05 18:00,25.00,usd,Paid,ann@example.org,',
    `ch_2,2026-12-05 18:00,25.00,usd,Paid,other@example.org,${december.id}`,
    'ch_3,2026-12-05 19:00,25.00,usd,Paid,ann@example.org,pi_another',
  ];
  const { id } = await importFile(world, 'gifts', exportOf(...early));
  await backfill(world);
  await backfill(world);
  expect(await netByDay(world)).toEqual(['2026-11-05 2500', '2026-12-05 5000', '2027-01-05 2500']);

  const later = exportOf(
    ...early,
    'ch_4,2027-01-05 18:00,25.00,usd,Paid,ann@example.org,',
    'ch_5,2027-01-05 20:00,25.00,usd,Paid,ann@example.org,',
  );
  expect((await previewFile(world, 'gifts', later)).counts).toMatchObject({ known: 4, fresh: 1 });
  expect([(await undo(world, id)).lastError, await netByDay(world)]).toEqual([
    expect.stringMatching(/^2 rows were kept/),
    ['2026-11-05 2500', '2026-12-05 2500', '2027-01-05 2500'],
  ]);
});
