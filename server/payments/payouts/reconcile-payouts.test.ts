import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { exportList } from '../../reports/exports/export-list.ts';
import { startWorld } from '../../testing/world.ts';
import { reconcilePayouts } from './reconcile-payouts.ts';

async function start() {
  const world = await startWorld();
  const { app, org, staff } = world;
  return {
    ...world,
    stripe: world.sandbox.stripe,
    key: world.keys.secretKey,
    reconcile: () => reconcilePayouts(app, org),
    payouts: async () => (await staff.payouts.list()).rows,
    lines: async ({ id }) => (await staff.payouts.lines({ id })).rows,
    concerns: async () => (await world.attention()).filter(({ kind }) => kind.endsWith('_payout')),
    /** As `fund gross refunds reversals other fees net`. */
    async exported(filter = {}) {
      const file = new PassThrough();
      const request = { list: 'payouts', params: new URLSearchParams(filter) } as const;
      await exportList(app, { org, actor: { type: 'operator' } }, request, file);
      const [, ...rows] = (await text(file.end())).trimEnd().split('\r\n');
      return rows.map((row) => row.split(',')).map((cells) => [cells[4], ...cells.slice(6, 12)].join(' '));
    },
  };
}

test('a payout is broken into payments, refunds, reversals and fees, which add up to the deposit by fund', async () => {
  const { stripe, key, staff, ...world } = await start();
  const roof = await staff.funds.save({ name: '=Roof' });
  const camp = await staff.funds.save({ name: 'Camp' });
  const planId = await world.enroll({ fundId: camp.id });
  await world.give({ amountCents: 5000 }, { email: 'bob@example.org' }, { fundIds: [roof.id] });
  await world.refund((await world.plan(planId)).contributions[0].id, 2000);
  stripe.failRefund(stripe.refundInDashboard(world.intents()[0].id, 700));
  stripe.closeDispute(stripe.openDispute(world.intents()[1].id), 'won');
  stripe.chargeAccountFee(key, 200, 'usd');
  stripe.payOut(key);
  await world.deliverWebhooks();
  expect(await world.exported()).toEqual(['Not broken down yet 0.00 0.00 0.00 123.05 0.00 123.05']);

  await Promise.all([world.reconcile(), world.reconcile()]);
  const [payout, ...others] = await world.payouts();
  expect(others).toEqual([]);
  expect(payout).toMatchObject({
    amountCents: 12_305,
    status: 'paid',
    openLineCount: 0,
    arrivesOn: '2027-01-10',
  });
  const lines = await world.lines(payout);
  expect(lines.map((line) => [line.kind, line.amountCents, line.feeCents, line.fundName])).toEqual([
    ['payment', 10_000, 320, 'Camp'],
    ['payment', 5000, 175, '=Roof'],
    ['refund', -2000, 0, 'Camp'],
    ['refund', -700, 0, 'Camp'],
    ['reinstatement', 700, 0, 'Camp'],
    ['reversal', -5000, 1500, '=Roof'],
    ['reinstatement', 5000, -1500, '=Roof'],
    ['fee', 0, 200, null],
  ]);
  expect(lines[0]).toMatchObject({ planId, payerName: 'Ann Sample' });
  expect(await world.exported({ payoutId: payout.id })).toEqual([
    "'=Roof 50.00 0.00 0.00 0.00 -1.75 48.25",
    'Camp 100.00 -27.00 7.00 0.00 -3.20 76.80',
    'No fund 0.00 0.00 0.00 0.00 -2.00 -2.00',
  ]);
  expect(await world.exported({ from: '2027-01-11' })).toEqual([]);
  expect(await world.concerns()).toEqual([]);
});

test('a line without its contribution needs attention until late news matches it, or staff explain it', async () => {
  const { stripe, staff, ...world } = await start();
  const camp = await staff.funds.save({ name: 'Camp' });
  await world.enroll({ fundId: camp.id });
  stripe.refundInDashboard(world.intents()[0].id, 1000);
  const payout = await world.payOut();
  expect(await world.concerns()).toMatchObject([
    { kind: 'unmatched_payout', subject: payout.id, amountCents: -1000, detail: '1 line to explain.' },
  ]);
  await world.deliverWebhooks();
  await world.reconcile();
  expect(await world.concerns()).toEqual([]);

  // Stripe's figure is a dollar more than ours.
  await world.chargeOn('2027-02-10');
  await world.rows('alter table contributions disable trigger contributions_are_permanent');
  const shift = (cents) =>
    world.rows(`update contributions set amount_cents = amount_cents + $1 where received_on = '2027-02-10'`, [
      cents,
    ]);
  await shift(-100);
  const [differing] = await world.lines(await world.payOut());
  expect(differing).toMatchObject({ isOpen: true, amountCents: 10_000, recorded: { amountCents: 9900 } });
  await shift(100);

  await world.chargeOn('2027-03-10');
  const manual = await world.payOut({ manual: true });
  const [line] = await world.lines(manual);
  expect(await world.concerns()).toMatchObject([{ subject: manual.id, amountCents: 9680 }]);
  await expect(staff.payouts.explainLine({ id: line.id })).rejects.toThrow();
  await expect(staff.payouts.explainLine({ id: differing.id, note: 'Too late' })).rejects.toThrow(
    /has been matched/,
  );
  await staff.payouts.explainLine({ id: line.id, fundId: camp.id, note: 'Drawn early' });
  expect(await world.concerns()).toEqual([]);
  expect(await world.exported({ from: '2027-03-01' })).toEqual(['Camp 0.00 0.00 0.00 96.80 0.00 96.80']);
  expect(await world.rows(`select from audit_log where action = 'payout.line_explained'`)).toHaveLength(1);
});

test('a payout that fails after it was paid needs attention, and its money counts once, in the next', async () => {
  const { stripe, key, staff, ...world } = await start();
  const camp = await staff.funds.save({ name: 'Camp' });
  stripe.settleIn(key, 'eur', 0.9);
  await world.enroll({ fundId: camp.id });
  const first = await world.payOut();
  expect(first).toMatchObject({ currency: 'EUR', amountCents: 8709, openLineCount: 0 });

  world.goTo('2027-01-14');
  stripe.failPayout(first.gatewayPayoutId);
  await world.reconcile();
  expect(await world.concerns()).toMatchObject([
    { kind: 'failed_payout', detail: 'The bank account has been closed.' },
  ]);
  expect(await world.exported()).toEqual([]);

  await world.chargeOn('2027-02-10');
  const second = await world.payOut();
  expect(await staff.payouts.get(first)).toMatchObject({ status: 'failed', resentInId: second.id });
  expect(await world.exported()).toEqual(['Camp 180.00 0.00 0.00 0.00 -5.82 174.18']);
  expect(await world.concerns()).toEqual([]);
});

test('the catch-up reads once a day, waits for a breakdown, survives a fault, and rests while on hold', async () => {
  const { stripe, key, staff, ...world } = await start();
  await world.enroll();
  stripe.schedulePayouts(key, 2);
  world.goTo('2027-01-12');
  await world.rows('update installation set restored_from = now()');
  expect(await world.reconcile()).toEqual([expect.stringContaining('restored')]);
  expect(await world.payouts()).toEqual([]);

  await world.rows('update installation set restored_from = null');
  await world.reconcile();
  world.goTo('2027-01-12', 15);
  await world.reconcile();
  expect(await world.payouts()).toMatchObject([{ status: 'pending', breakdown: 'waiting' }]);

  // More than a page of lines, after an outage longer than the look back.
  for (let count = 0; count < 101; count += 1) stripe.refundInDashboard(world.intents()[0].id, 1);
  await world.chargeOn('2027-02-10');
  world.goTo('2027-02-20');
  stripe.injectFault({
    fault: 'rate_limit',
    match: ({ params }) => 'starting_after' in params && 'payout' in params,
  });
  expect(await world.reconcile()).toHaveLength(1);
  expect(await staff.payouts.list()).toMatchObject({
    problem: expect.any(String),
    rows: [{ breakdown: 'ready' }, { status: 'paid', breakdown: 'itemized' }],
  });
  await world.reconcile();
  const { problem, rows } = await staff.payouts.list();
  expect([problem, rows[0].amountCents, (await staff.payouts.lines(rows[0])).total]).toEqual([
    null,
    9579,
    102,
  ]);
});
