import { expect, test } from 'vitest';
import { gatewayOf, requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.ts';
import { CARDS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';
import { claimInstallments } from '../charge-run/claim-installments.ts';
import { sweep } from './recover-attempts.ts';

const isRead = ({ method }) => method === 'GET';
const statuses = async (world) =>
  (await world.rows('select status from payment_attempts order by id')).map(({ status }) => status);
const sweepAfter = (world, waitMs) => (world.clock.advance(waitMs), sweep(world.app, world.org, 'due'));

/** Does what a process does up to the moment at which it dies. */
async function dieAfter(step: 'write' | 'call') {
  const world = await startWorld();
  const id = await world.enroll();
  world.goTo('2027-02-10');
  const account = await requireCurrentAccount(world.app, world.org, 'stripe');
  const [{ attempt }] = await claimInstallments(world.app, world.org, account, [id]);
  if (step === 'call') await gatewayOf(world.app, account).send(attempt.request);
  return { world, id };
}

test.each([
  ['write', 31 * SECOND_MS],
  ['call', 31 * SECOND_MS],
  ['write', 30 * HOUR_MS],
  ['call', 30 * HOUR_MS],
])(
  'a process that dies after its %s leaves one charge and one receipt, %i ms later',
  async (step, waitMs) => {
    const { world, id } = await dieAfter(step);
    await sweepAfter(world, waitMs);

    expect([world.charged(), (await world.plan(id)).paidAmountCents]).toEqual([[10_000, 10_000], 20_000]);
    expect(await world.mail('Receipt 2')).toHaveLength(1);
    expect(await world.mail('Receipt')).toHaveLength(2);
  },
);

test('a payment that is learned of days later keeps the date on which it was made', async () => {
  const { world, id } = await dieAfter('call');
  await sweepAfter(world, 100 * HOUR_MS);
  expect((await world.plan(id)).contributions[1].receivedOn).toBe('2027-02-10');
});

test.each([
  ['a 429', (world) => world.sandbox.stripe.injectFault({ fault: 'rate_limit', times: 99 })],
  ['a revoked key', (world) => world.sandbox.stripe.revokeKey(world.keys.secretKey)],
])('%s on a resend says nothing about the first call', async (_, act) => {
  const { world } = await dieAfter('write');
  act(world);
  await sweepAfter(world, MINUTE_MS);
  expect(await statuses(world)).toEqual(['succeeded', 'unknown']);
});

test('an unknown outcome blocks the plan, goes to staff, and clears itself when the gateway answers', async () => {
  const world = await startWorld();
  const id = await world.enroll({ frequency: 'weekly' });
  world.sandbox.stripe.injectFault({ fault: 'error_late' });
  await world.liveUntil('2027-01-17');
  await sweepAfter(world, 20 * MINUTE_MS);

  expect(await world.attention()).toMatchObject([
    { kind: 'unknown_payment', planId: id, amountCents: 10_000 },
  ]);
  expect(await world.mail('Needs attention')).toMatchObject([{ to: world.admin.email }]);
  expect(await world.anonymous.payLink.get({ token: world.linkFor(id) })).toMatchObject({
    isProcessing: true,
    choices: [],
  });

  await world.liveUntil('2027-01-19');
  expect([world.charged(), await world.attention()]).toEqual([[10_000, 10_000], []]);
  expect(await world.mail('Action needed')).toEqual([]);
});

test.each(['error_before', 'error_unconfirmed'])(
  'after %s the installment is still charged, once',
  async (fault) => {
    const world = await startWorld();
    const id = await world.enroll();
    world.sandbox.stripe.injectFault({ fault });
    await world.liveUntil('2027-02-13');
    expect([world.charged(), (await world.plan(id)).installments[0].retryCount]).toEqual([
      [10_000, 10_000],
      0,
    ]);
  },
);

test('nothing is charged while the gateway’s payments cannot be read, and another organization carries on', async () => {
  const world = await startWorld();
  const club = await world.addOrg('club');
  await world.enroll();
  await club.enroll();
  world.sandbox.stripe.revokeKey(world.keys.secretKey);
  world.goTo('2027-02-10');
  await Promise.all([world.runCharges(), club.runCharges()]);
  expect([world.charged().length, club.charged().length]).toEqual([1, 2]);
  expect(await world.attention()).toMatchObject([{ kind: 'gateway_problem' }]);

  await world.staff.org.connectStripe(world.sandbox.stripe.rollKey(world.keys.secretKey));
  await world.runCharges();
  expect([world.charged().length, await world.attention()]).toEqual([2, []]);
});

test('a checkout that never hears of its down payment still becomes a plan', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm());
  world.sandbox.stripe.injectFault({ fault: 'drop_after' });
  world.sandbox.stripe.injectFault({ fault: 'drop_before', match: isRead });
  expect(await world.anonymous.checkout.submit(input)).toEqual({ status: 'processing' });

  await sweepAfter(world, MINUTE_MS);
  expect([world.charged(), (await world.staff.plans.list()).rows]).toMatchObject([
    [10_000],
    [{ status: 'active', paidAmountCents: 10_000 }],
  ]);
});

test('checkouts that are recovered together each become a plan, with one receipt each', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  for (const email of ['ann@example.org', 'bob@example.org', 'ann@example.org']) {
    const input = await world.fillIn(form, { email });
    world.sandbox.stripe.injectFault({ fault: 'drop_after' });
    world.sandbox.stripe.injectFault({ fault: 'drop_before', match: isRead });
    expect(await world.anonymous.checkout.submit(input)).toEqual({ status: 'processing' });
  }

  await sweepAfter(world, MINUTE_MS);
  expect(
    await world.rows(
      `select receipt_number, donor_email, paid_amount_cents::int from contributions c
       join payment_plans p on p.id = c.payment_plan_id order by receipt_number`,
    ),
  ).toEqual([
    { receipt_number: 1, donor_email: 'ann@example.org', paid_amount_cents: 10_000 },
    { receipt_number: 2, donor_email: 'bob@example.org', paid_amount_cents: 10_000 },
    { receipt_number: 3, donor_email: 'ann@example.org', paid_amount_cents: 10_000 },
  ]);
});

test('a checkout that never reached the gateway is not charged once its payer has gone', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm());
  world.sandbox.stripe.injectFault({ fault: 'drop_before', times: 2 });
  await world.anonymous.checkout.submit(input);

  await sweepAfter(world, HOUR_MS);
  await sweepAfter(world, 25 * HOUR_MS);
  expect([world.intents(), await statuses(world)]).toEqual([[], ['canceled']]);
});

test.each([
  ['after passing it gets a plan', true, 'succeeded', 1],
  ['before passing it pays nothing, even if they pass it later', false, 'canceled', 0],
])('a payer who closes the tab during 3-D Secure %s', async (_, passed, status, plans) => {
  const world = await startWorld();
  const { clientSecret } = await world.anonymous.checkout.submit(
    await world.fillIn(await world.publishForm(), { card: CARDS.needsAuthentication }),
  );
  if (passed) world.sandbox.stripe.authenticate(clientSecret, 'pass');
  await sweepAfter(world, 31 * MINUTE_MS);
  world.sandbox.stripe.authenticate(clientSecret, 'pass');
  expect([world.intents().map((each) => each.status), (await world.staff.plans.list()).total]).toEqual([
    [status],
    plans,
  ]);
});

test('money that arrives for a debt that was paid another way is recorded, and shown as an overpayment until refunded', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id);
  await world.liveUntil('2027-02-11');
  world.sandbox.stripe.completeIntent(world.intents()[1].id);
  await world.deliverWebhooks();

  const plan = await world.plan(id);
  const extra = plan.contributions.find(({ overpaidCents }) => overpaidCents > 0);
  expect([plan.paidAmountCents, plan.contributions.length]).toEqual([20_000, 3]);
  expect(await world.attention()).toMatchObject([{ kind: 'overpayment', planId: id, amountCents: 10_000 }]);

  await world.refund(extra.id, 10_000);
  expect(await world.plan(id)).toMatchObject({ paidAmountCents: 20_000, forgivenAmountCents: 0 });
  expect(await world.attention()).toEqual([]);
});
