import { expect, test } from 'vitest';
import { runDaily } from '../../jobs/run-daily.ts';
import { inTransaction } from '../../platform/app.ts';
import { runCli } from '../../testing/processes.ts';
import { mirrored, subscribe } from '../../testing/subscribers.ts';
import { startWorld } from '../../testing/world.ts';
import { findBreaches } from './check-books.ts';
import { invariantsOf } from './invariants.ts';

const later = 'where installment_number = 5';
const reopen = `update payment_attempts set status = 'unknown', settled_at = null, next_check_at = now() where operation = 'checkout'`;

const DAMAGE: [statement: string, rule: RegExp][] = [
  [`update payment_plan_installments set amount_cents = 9999 ${later}`, /do not add up to its total/],
  ['update payment_plans set paid_amount_cents = paid_amount_cents + 1', /plan’s paid amount/],
  ['update payment_plans set forgiven_amount_cents = 0', /plan’s balance/],
  [
    'update payment_plans set forgiven_amount_cents = total_amount_cents - paid_amount_cents',
    /not completed/,
  ],
  [`update payment_plan_installments set paid_amount_cents = 1 ${later}`, /installment’s paid amount/],
  [
    `update payment_plan_installments set contribution_id = (select id from contributions where receipt_number = 1) where status = 'paid'`,
    /did not pay it/,
  ],
  ['update contributions set excess_cents = 1 where receipt_number = 1', /not wholly shared/],
  ['update payment_attempts set amount_cents = 1', /succeeded attempt is not recorded/],
  [
    `alter table contributions disable trigger covered_fees_are_permanent; update contributions set covered_fee_cents = -1 where kind = 'refund'`,
    /covered fee has gone back/,
  ],
  [`update payment_attempts set status = 'canceled'`, /did not succeed/],
  ['update refunds set amount_cents = 1', /refunds and disputes/],
  ['update payout_lines set fee_cents = fee_cents + 1', /do not add up to its deposit/],
  [
    'update payout_lines set amount_cents = amount_cents + 1, fee_cents = fee_cents + 1',
    /contribution of another amount/,
  ],
  [
    'alter table contributions disable trigger contributions_are_permanent; update contributions set receipt_number = 9 where receipt_number = 2',
    /gap/,
  ],
  [
    `update payment_plan_installments set status = 'processing' where status = 'paid' and payment_id is not null`,
    /installment is stuck/,
  ],
  [`update payment_plans set status = 'pending', next_charge_date = null`, /plan is stuck/],
  [reopen, /attempt is stuck/],
  [`update refunds set status = 'unknown', next_check_at = now(), contribution_id = null`, /refund is stuck/],
  ['update review_items set amount_cents = 1', /from the review queue/],
  [
    `update payment_plans set collection = 'automatic', is_mirrored = false, status = 'paused', next_charge_date = null
     where collection = 'provider'`,
    /subscription has not ended/,
  ],
];

async function livedIn() {
  const world = await startWorld({ breaksBooks: true });
  const id = await world.enroll();
  await world.refund((await world.plan(id)).contributions[0].id, 500);
  await world.liveUntil('2027-02-10');
  return { world, id };
}

test('sound books pass, and every rule catches damage of its own', async () => {
  const { world } = await livedIn();
  await world.payOut();
  await mirrored(world, subscribe(world, { email: 'bo@example.org' }));
  expect(await findBreaches(world.app, world.org)).toEqual([]);
  expect(DAMAGE).toHaveLength(Object.keys(invariantsOf(world.org.id, new Date())).length);

  for (const [statement, rule] of DAMAGE) {
    const damaged = inTransaction(world.app, async (tx) => {
      await tx.db.execute(statement);
      throw new Error((await findBreaches(tx, world.org)).map((breach) => breach.rule).join('\n'));
    });
    await expect(damaged, statement).rejects.toThrow(rule);
  }
});

test('`check` exits 0 on sound books, and 1 naming the row on broken ones', async () => {
  const { world, id } = await livedIn();
  expect(await runCli(['check'], world.env)).toMatchObject({ code: 0, stdout: 'camp: the books add up.\n' });
  await world.rows(DAMAGE[1][0]);
  expect(await runCli(['check'], world.env)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(`contributions paid: ${id}`),
  });
});

test('the daily run tells staff once, and the item clears when the books are mended', async () => {
  const { world } = await livedIn();
  await world.rows(DAMAGE[1][0]);
  for (const day of ['2027-02-11', '2027-02-11', '2027-02-12']) {
    world.goTo(day);
    await runDaily(world.app, world.org);
  }
  expect(await world.mail('Needs attention: The books do not add up')).toHaveLength(1);
  await expect(world.staff.attention.dismiss((await world.attention())[0])).rejects.toThrow(/goes by itself/);

  await world.rows('update payment_plans set paid_amount_cents = paid_amount_cents - 1');
  world.goTo('2027-02-13');
  await runDaily(world.app, world.org);
  expect(await world.attention()).toEqual([]);
});
