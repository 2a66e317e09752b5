import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import { BANKS, CARDS, linkIn, NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';
import { claimInstallments } from '../charge-run/claim-installments.ts';

/** $100 down on 10 January, then $100 on the 10th of February, March and April. */
async function running(terms = {}, choices = {}) {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3, ...terms }, choices);
  return { world, planId, plans: world.staff.plans };
}

test('a paused plan is not charged or reminded, and on resuming its missed installments move later', async () => {
  const { world, planId, plans } = await running();
  await plans.pause({ planId });
  await world.liveUntil('2027-03-20');
  expect([world.charged(), await world.mail('Upcoming')]).toEqual([[10_000], []]);

  await plans.resume({ planId });
  await world.runCharges();
  expect([world.charged(), await world.upcoming(planId)]).toEqual([
    [10_000],
    ['2027-04-10 10000', '2027-05-10 10000', '2027-06-10 10000'],
  ]);
});

test('a pause with a date ends by itself, on the schedule that the preview and the payer’s e-mail showed', async () => {
  const { world, planId, plans } = await running();
  const { after, previewId } = await plans.preview({
    planId,
    change: { type: 'pause', until: '2027-03-10' },
  });
  await plans.pause({ planId, until: '2027-03-10', previewId });
  expect((await world.mail('has changed'))[0].text).toMatch(
    /paused until March 10, 2027[^]*May 10, 2027: \$100\.00/,
  );

  await world.liveUntil('2027-06-01');
  const { status, contributions } = await world.plan(planId);
  expect([status, contributions.slice(1).map(({ receivedOn }) => receivedOn)]).toEqual([
    'completed',
    after.map(({ dueDate }) => dueDate),
  ]);
});

test('canceling needs a reason, keeps what was paid, and is final', async () => {
  const { world, planId, plans } = await running();
  await expect(plans.cancel({ planId })).rejects.toThrow('Give the reason');
  await plans.cancel({ planId, note: 'Moved away' });
  await world.liveUntil('2027-05-01');

  expect(await world.plan(planId)).toMatchObject({
    status: 'canceled',
    cancelReason: 'Moved away',
    remainingAmountCents: 0,
    canceledAmountCents: 30_000,
  });
  expect([world.charged(), (await world.mail('is canceled'))[0].text]).toEqual([
    [10_000],
    expect.not.stringContaining('Moved away'),
  ]);
  await expect(plans.resume({ planId })).rejects.toThrow('This plan is canceled.');
  expect((await world.anonymous.payLink.get({ token: world.linkFor(planId) })).choices).toEqual([]);
});

test('while a charge is in flight a plan can be stopped but not reshaped, and a charge that had not left is dropped', async () => {
  const { world, planId, plans } = await running();
  world.goTo('2027-02-10');
  await claimInstallments(world.app, world.org, await requireCurrentAccount(world.app, world.org, 'stripe'), [
    planId,
  ]);

  await expect(
    plans.recordPayment({ planId, amountCents: 10_000, method: 'cash', receivedOn: '2027-02-10' }),
  ).rejects.toThrow(/in progress/);
  await expect(plans.skip({ planId, how: 'move_to_end' })).rejects.toThrow(/in progress/);
  expect((await plans.preview({ planId, change: { type: 'cancel' } })).effects).toContain(
    'A payment of $100.00 is already on its way, and may still go through.',
  );

  await plans.cancel({ planId, note: 'Asked to' });
  await world.liveUntil('2027-02-13');
  expect([world.charged(), (await world.plan(planId)).installments.map(({ status }) => status)]).toEqual([
    [10_000],
    Array(3).fill('canceled'),
  ]);
});

test.each([
  ['clears is recorded', BANKS.good, 10_000],
  ['bounces troubles no one', BANKS.insufficientFunds, 0],
])('a debit on a plan that was canceled meanwhile and %s', async (_, bank, paidAmountCents) => {
  const { world, planId, plans } = await running({}, { card: { bank } });
  await plans.cancel({ planId, note: 'Asked to' });
  await world.liveUntil('2027-02-20');
  expect(await world.plan(planId)).toMatchObject({ status: 'canceled', paidAmountCents });
  expect([world.intents().length, await world.mail('Action needed')]).toEqual([1, []]);
});

test('after four declines staff retry the same card and it works: one charge, and active again', async () => {
  const { world, planId, plans } = await running();
  await world.declineNext(planId, 'insufficient_funds', 4);
  await world.liveUntil('2027-02-20');
  expect((await world.plan(planId)).status).toBe('failed');

  const results = await Promise.allSettled([plans.retry({ planId }), plans.retry({ planId })]);
  await world.runCharges();
  expect(results.flatMap(({ value }) => value?.outcome ?? [])).toEqual(['paid']);
  expect([world.charged(), await world.plan(planId)]).toMatchObject([
    [10_000, 10_000],
    { status: 'active', nextChargeDate: '2027-03-10' },
  ]);
});

test('staff cannot retry a card that the bank has said not to', async () => {
  const { world, planId, plans } = await running();
  await world.declineNext(planId, 'stolen_card');
  await world.liveUntil('2027-02-10');
  await expect(plans.retry({ planId })).rejects.toThrow(/said not to try/);
});

test('what is due can be charged now, before the daily run', async () => {
  const { world, planId, plans } = await running();
  world.goTo('2027-02-10', 6);
  expect((await plans.preview({ planId, change: { type: 'chargeNow' } })).effects).toContain(
    '$100.00 is charged to the Visa ending in 4242 now.',
  );
  expect((await plans.chargeNow({ planId })).outcome).toBe('paid');
  await world.runCharges();
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test.each([
  ['changeNextDate', { date: '2027-02-20' }, ['2027-02-20 10000', '2027-03-10 10000', '2027-04-10 10000']],
  [
    'changeNextDate',
    { date: '2027-03-31', moveRest: true },
    ['2027-03-31 10000', '2027-04-30 10000', '2027-05-31 10000'],
  ],
  ['postpone', { periods: 2 }, ['2027-04-10 10000', '2027-05-10 10000', '2027-06-10 10000']],
  ['skip', { how: 'move_to_end' }, ['2027-03-10 10000', '2027-04-10 10000', '2027-05-10 10000']],
  ['skip', { how: 'forgive' }, ['2027-03-10 10000', '2027-04-10 10000']],
  ['forgive', { kind: 'scholarship', amountCents: 15_000 }, ['2027-02-10 10000', '2027-03-10 5000']],
  [
    'forgive',
    { kind: 'write_off', amountCents: 10_000, takeFrom: 'all' },
    ['2027-02-10 6667', '2027-03-10 6667', '2027-04-10 6666'],
  ],
  [
    'respread',
    { installmentCount: 4, frequency: 'monthly', firstDueDate: '2027-02-15' },
    ['2027-02-15 7500', '2027-03-15 7500', '2027-04-15 7500', '2027-05-15 7500'],
  ],
])('%s %o is previewed, stored and charged alike', async (type, settings, schedule) => {
  const { world, planId, plans } = await running();
  const preview = await plans.preview({ planId, change: { type, ...settings } });
  expect(await world.upcoming(planId)).toEqual(['2027-02-10 10000', '2027-03-10 10000', '2027-04-10 10000']);
  expect((await plans[type]({ planId, ...settings, previewId: preview.previewId })).outcome).toBe('applied');
  expect([
    preview.after.map(({ dueDate, amountCents }) => `${dueDate} ${amountCents}`),
    await world.upcoming(planId),
  ]).toEqual([schedule, schedule]);

  for (const line of schedule) await (world.goTo(line.slice(0, 10)), world.runCharges());
  const { status, contributions } = await world.plan(planId);
  expect([
    status,
    contributions.slice(1).map(({ receivedOn, amountCents }) => `${receivedOn} ${amountCents}`),
  ]).toEqual(['completed', schedule]);
});

test.each([
  ['changeNextDate', { date: '2027-03-10' }, /not before the following/],
  ['changeNextDate', { date: '2027-01-09' }, /today or a later/],
  ['pause', { until: '2027-01-10' }, /after today/],
  ['forgive', { kind: 'write_off', amountCents: 30_001 }, /At most \$300\.00/],
  ['recordPayment', { amountCents: 100, method: 'cash', receivedOn: '2027-01-11' }, /future/],
  ['retry', {}, /No payment has failed/],
  ['postpone', { periods: 1, previewId: 'stale' }, /changed since/],
])('%s %o is refused with its cause', async (type, settings, cause) => {
  const { planId, plans } = await running();
  await expect(plans[type]({ planId, ...settings })).rejects.toThrow(cause);
});

const threeOfSixty = { ...NO_DOWN_PAYMENT, totalAmountCents: 18_000 };
const check = (amountCents) => ({ amountCents, method: 'check', receivedOn: '2027-01-10' });

test('of 3 of $60 one is paid, then an $80 check comes, sent twice: the next charge is $40, then none', async () => {
  const { world, planId, plans } = await running(threeOfSixty);
  const request = { planId, ...check(8000), requestKey: randomUUID(), note: 'No. 1042' };
  await Promise.all([plans.recordPayment(request), plans.recordPayment(request)]);
  await world.liveUntil('2027-05-01');

  expect([world.charged(), (await world.plan(planId)).status]).toEqual([[6000, 4000], 'completed']);
  expect((await world.mail('Receipt 2'))[0].text).toMatch(
    /Payment method: Check\nRemaining balance: \$40\.00/,
  );
});

test('recording the whole balance completes the plan, and nothing more is charged', async () => {
  const { world, planId, plans } = await running(threeOfSixty);
  await plans.recordPayment({ planId, ...check(12_000) });
  await world.liveUntil('2027-04-01');
  expect([
    world.charged(),
    (await world.plan(planId)).status,
    (await world.mail('is complete')).length,
  ]).toEqual([[6000], 'completed', 1]);
});

test('a check for too much is an overpayment that can be handed back; cents too few to charge are forgiven', async () => {
  const { world, planId, plans } = await running(threeOfSixty);
  await plans.recordPayment({ planId, ...check(5980) });
  expect([await world.upcoming(planId), (await world.plan(planId)).forgivenAmountCents]).toEqual([
    ['2027-03-10 6000'],
    20,
  ]);

  await plans.recordPayment({ planId, ...check(7000) });
  const [item] = await world.attention();
  expect(item).toMatchObject({ kind: 'overpayment', amountCents: 1000 });
  await world.refund(item.subject, 1000);
  expect([await world.attention(), (await world.plan(planId)).status]).toEqual([[], 'completed']);
});

test('a check that was entered by mistake is reversed once, and the plan is as it was', async () => {
  const { world, planId, plans } = await running(threeOfSixty);
  const before = await world.upcoming(planId);
  await plans.recordPayment({ planId, ...check(12_000) });
  const [card, mistake] = (await world.plan(planId)).contributions;
  await plans.reversePayment({ planId, contributionId: mistake.id });

  expect([(await world.plan(planId)).status, await world.upcoming(planId)]).toEqual(['active', before]);
  await expect(plans.reversePayment({ planId, contributionId: mistake.id })).rejects.toThrow(/already/);
  await expect(plans.reversePayment({ planId, contributionId: card.id })).rejects.toThrow(
    /refunded but not reversed/,
  );
});

test('a payment that the payer left at the bank’s check is withdrawn before a check covers the same debt', async () => {
  const { world, planId, plans } = await running(threeOfSixty);
  world.goTo('2027-02-10');
  const { clientSecret } = await world.payByLink(world.linkFor(planId), { card: CARDS.needsAuthentication });
  await plans.recordPayment({ planId, ...check(6000) });
  world.sandbox.stripe.authenticate(clientSecret, 'pass');
  expect([world.charged(), await world.upcoming(planId)]).toEqual([[6000], ['2027-03-10 6000']]);
});

test('a plan that staff create charges nothing until its payer has authorized it by their link', async () => {
  const world = await startWorld();
  const terms = {
    name: 'Tuition',
    totalAmountCents: 30_000,
    installmentCount: 3,
    frequency: 'monthly',
    firstDueDate: '2027-01-15',
  };
  const input = { ...terms, requestKey: randomUUID(), payer: { name: 'Bo Sample', email: 'Bo@example.org' } };
  const [{ id }, repeated] = await Promise.all([
    world.staff.plans.create(input),
    world.staff.plans.create(input),
  ]);
  await world.liveUntil('2027-01-20');
  expect([repeated.id, (await world.plan(id)).status, world.intents()]).toEqual([id, 'pending', []]);

  const payment = await world.fillInLink(linkIn((await world.mail('authorize your plan'))[0]));
  await expect(world.anonymous.payLink.pay({ ...payment, authorizationAccepted: false })).rejects.toThrow(
    /Accept the authorization/,
  );
  await world.anonymous.payLink.pay(payment);
  await world.liveUntil('2027-03-15');
  expect(await world.plan(id)).toMatchObject({ status: 'completed', authorization: { ip: '203.0.113.7' } });
  expect(world.charged()).toEqual([10_000, 10_000, 10_000]);
});

test('the retry policy sets the days, and can end in a pause', async () => {
  const { world, planId } = await running({ maxRetryAttempts: 1 });
  await world.staff.settings.setRetryPolicy({ retryDays: [5], retryEndStatus: 'paused' });
  await world.declineNext(planId, 'insufficient_funds', 9);
  await world.liveUntil('2027-02-14');
  expect((await world.plan(planId)).nextChargeDate).toBe('2027-02-15');
  await world.liveUntil('2027-02-15');
  expect([(await world.plan(planId)).status, (await world.mail('Action needed')).at(-1).text]).toEqual([
    'paused',
    expect.stringContaining('is paused'),
  ]);
});

test('while a payer’s bank account is being verified, staff cannot go beyond the schedule that they accepted', async () => {
  const world = await startWorld();
  const { plans } = world.staff;
  const terms = { frequency: 'monthly', firstDueDate: '2027-02-15' };
  const { id: planId } = await plans.create({
    ...terms,
    name: 'Tuition',
    totalAmountCents: 30_000,
    installmentCount: 3,
    requestKey: randomUUID(),
    payer: { name: 'Bo Sample', email: 'bo@example.org' },
  });
  await world.rows('update payment_plans set allow_ach = true');
  await world.payByLink(world.linkFor(planId), { card: { bank: BANKS.good, verification: 'microdeposits' } });

  await expect(plans.respread({ planId, ...terms, installmentCount: 1 })).rejects.toThrow(
    /has just accepted/,
  );
  expect((await plans.postpone({ planId, periods: 1 })).outcome).toBe('applied');
});

test('a check that is reversed after a re-spread makes no charge larger than was authorized', async () => {
  const { world, planId, plans } = await running();
  await plans.recordPayment({ planId, ...check(9000) });
  await plans.respread({ planId, installmentCount: 3, frequency: 'monthly', firstDueDate: '2027-03-10' });
  await plans.reversePayment({ planId, contributionId: (await world.plan(planId)).contributions[1].id });
  expect(await world.upcoming(planId)).toEqual([
    '2027-02-10 9000',
    '2027-03-10 7000',
    '2027-04-10 7000',
    '2027-05-10 7000',
  ]);
});

test('a new date does not have a card tried again that the bank has said not to', async () => {
  const { world, planId, plans } = await running();
  await world.declineNext(planId, 'stolen_card');
  world.goTo('2027-02-10');
  await world.runCharges();
  await plans.changeNextDate({ planId, date: '2027-02-12' });
  await world.liveUntil('2027-02-12');
  expect([(await world.plan(planId)).status, world.intents().length]).toEqual(['failed', 2]);

  await world.payByLink(world.linkFor(planId));
  expect((await world.plan(planId)).status).toBe('active');
});

test('a plan that a barred card paused is resumed only with another method', async () => {
  const { world, planId, plans } = await running();
  await world.staff.settings.setRetryPolicy({ retryDays: [5], retryEndStatus: 'paused' });
  await world.declineNext(planId, 'stolen_card');
  world.goTo('2027-02-10');
  await world.runCharges();
  await expect(plans.resume({ planId })).rejects.toThrow(/said not to try/);

  await world.payByLink(world.linkFor(planId));
  expect((await plans.resume({ planId })).outcome).toBe('applied');
});

test('the notice of a change to a plan that stays stopped asks the payer to act, and has their link', async () => {
  const { world, planId, plans } = await running({ maxRetryAttempts: 0 });
  await world.declineNext(planId);
  world.goTo('2027-02-10');
  await world.runCharges();
  await plans.forgive({ planId, kind: 'scholarship', amountCents: 5000 });

  const [notice] = await world.mail('has changed');
  expect(notice.text).not.toContain('do not need to do anything');
  await world.payByLink(linkIn(notice));
  expect((await world.plan(planId)).status).toBe('active');
});

test('a preview promises no charge today while the retry is days away', async () => {
  const { world, planId, plans } = await running();
  await world.declineNext(planId);
  world.goTo('2027-02-10');
  await world.runCharges();
  const change = { type: 'forgive', kind: 'scholarship', amountCents: 5000 };
  expect((await plans.preview({ planId, change })).effects).toEqual([
    'A scholarship of $50.00 comes off the balance.',
  ]);
});

test.each([
  [
    'a check is recorded',
    (plans, planId) =>
      plans.recordPayment({ planId, amountCents: 10_000, method: 'check', receivedOn: '2027-02-10' }),
  ],
  ['it is given a new date', (plans, planId) => plans.changeNextDate({ planId, date: '2027-02-20' })],
])(
  'a card that must not be retried stays untried after %s, until the payer gives another',
  async (_, act) => {
    const { world, planId, plans } = await running();
    await world.declineNext(planId, 'stolen_card');
    world.goTo('2027-02-10');
    await world.runCharges();
    await act(plans, planId);
    world.goTo('2027-03-10');
    await world.runCharges();
    expect([(await world.plan(planId)).status, world.intents().length]).toEqual(['failed', 2]);

    await world.payByLink(world.linkFor(planId));
    expect((await world.plan(planId)).status).toBe('active');
  },
);

test('what is long overdue is postponed from today', async () => {
  const { world, planId, plans } = await running();
  world.goTo('2027-03-20');
  await plans.postpone({ planId, periods: 1 });
  expect(await world.upcoming(planId)).toEqual(['2027-04-10 10000', '2027-05-10 10000', '2027-06-10 10000']);
});

test('the down payment of a plan that staff create is paid when the payer authorizes it', async () => {
  const world = await startWorld();
  const { id } = await world.staff.plans.create({
    requestKey: randomUUID(),
    payer: { name: 'Bo Sample', email: 'bo@example.org' },
    name: 'Tuition',
    totalAmountCents: 25_000,
    downPaymentAmountCents: 5000,
    installmentCount: 2,
    frequency: 'monthly',
    firstDueDate: '2027-02-01',
  });
  await world.payByLink(world.linkFor(id));
  expect([world.charged(), await world.upcoming(id)]).toEqual([
    [5000],
    ['2027-02-01 10000', '2027-03-01 10000'],
  ]);
});
