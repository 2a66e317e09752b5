import { expect, test } from 'vitest';
import { linkIn, NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

const dueDates = (plan) => plan.installments.map(({ dueDate }) => dueDate);

test('$800 in 12 is collected to the last cent, with a reminder and a receipt each time', async () => {
  const world = await startWorld({ today: '2027-01-31' });
  const id = await world.enroll({ ...NO_DOWN_PAYMENT, totalAmountCents: 80_000, installmentCount: 12 });
  await world.liveUntil('2028-02-15');

  const plan = await world.plan(id);
  expect(world.charged()).toEqual([...Array(11).fill(6666), 6674]);
  expect(plan).toMatchObject({ status: 'completed', paidAmountCents: 80_000, nextChargeDate: null });
  expect(plan.contributions.map(({ receivedOn }) => receivedOn)).toEqual(dueDates(plan));
  expect(plan.contributions.map(({ installmentId }) => installmentId)).toEqual(
    plan.installments.map((each) => each.id),
  );
  expect(plan.contributions.map(({ receiptNumber }) => receiptNumber)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
  ]);
  expect(await world.mail('Upcoming payment reminder')).toHaveLength(11);
  expect(await world.mail(/^Receipt/)).toHaveLength(12);
  expect(await world.mail('is complete')).toHaveLength(1);
});

test('a job that runs two days late charges once, and the next date stays', async () => {
  const world = await startWorld({ today: '2027-02-10' });
  const id = await world.enroll();
  world.goTo('2027-03-12');
  await world.runCharges();
  await world.runCharges();

  expect(world.charged()).toEqual([10_000, 10_000]);
  expect((await world.plan(id)).nextChargeDate).toBe('2027-04-10');
});

test('after a long outage only the oldest is charged, and the rest move later on the same billing day', async () => {
  const world = await startWorld({ today: '2026-12-31' });
  const id = await world.enroll({ totalAmountCents: 50_000, installmentCount: 4 });
  world.goTo('2027-04-05');
  await world.runCharges();
  await world.runCharges();

  expect(world.charged()).toEqual([10_000, 10_000]);
  expect(dueDates(await world.plan(id))).toEqual(['2027-01-31', '2027-04-30', '2027-05-31', '2027-06-30']);
  expect((await world.mail('Receipt 2'))[0].text).toContain('your remaining dates have moved later');
});

test('today is each organization’s own day', async () => {
  const world = await startWorld({ timeZone: 'America/Los_Angeles' });
  const auckland = await world.addOrg('auckland', { timeZone: 'Pacific/Auckland' });
  const terms = { startTiming: 'specific_date', startDate: '2027-02-01' };
  await world.enroll(terms);
  await auckland.enroll(terms);

  world.goTo('2027-01-31', 23);
  await world.runCharges();
  await auckland.runCharges();
  expect([world.charged().length, auckland.charged().length]).toEqual([1, 2]);
});

test('retries fall 1, 3 and 7 days after the first failure; then the plan fails and staff are told', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id, 'insufficient_funds', 99);
  await world.liveUntil('2027-04-20');

  const tried = await world.rows(
    `select created_at::date::text as day from payment_attempts where status = 'declined' order by id`,
  );
  expect(tried.map(({ day }) => day)).toEqual(['2027-02-10', '2027-02-11', '2027-02-13', '2027-02-17']);
  const plan = await world.plan(id);
  expect(plan).toMatchObject({ status: 'failed', pastDue: true, nextChargeDate: null });
  expect(plan.installments[0]).toMatchObject({
    status: 'failed',
    retryCount: 4,
    lastError: 'The card has insufficient funds.',
  });
  expect(await world.mail('Action needed: payment failed')).toHaveLength(4);
  expect(await world.mail('Payment plan stopped')).toMatchObject([{ to: world.admin.email }]);
  expect(await world.mail('Upcoming payment reminder')).toHaveLength(1);
});

test('a retry that works does not move the billing day', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id, 'insufficient_funds', 2);
  await world.liveUntil('2027-02-13');
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    pastDue: false,
    paidAmountCents: 20_000,
    nextChargeDate: '2027-03-10',
  });
});

test('retries that were missed in an outage do not all run on one day', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id, 'insufficient_funds', 99);
  await world.liveUntil('2027-02-10');
  world.goTo('2027-02-25');
  await world.runCharges();
  await world.runCharges();
  expect((await world.plan(id)).installments[0]).toMatchObject({
    retryCount: 2,
    nextRetryDate: '2027-02-26',
  });
});

test('a weekly plan in retries never has two charges on one day', async () => {
  const world = await startWorld();
  const id = await world.enroll({ frequency: 'weekly' });
  await world.declineNext(id, 'insufficient_funds', 3);
  await world.liveUntil('2027-01-24');
  await world.runCharges();

  expect(world.charged()).toEqual([10_000, 10_000]);
  expect(dueDates(await world.plan(id)).slice(0, 3)).toEqual(['2027-01-17', '2027-01-31', '2027-02-07']);
});

test.each([
  ['a decline that must not be retried', {}, 'stolen_card'],
  ['a template without retries', { retryFailedPayments: false }, 'generic_decline'],
])('%s fails the plan at once, and the payer gets no unsafe reason', async (_, terms, code) => {
  const world = await startWorld();
  const id = await world.enroll(terms);
  await world.declineNext(id, code);
  await world.liveUntil('2027-02-20');

  expect([(await world.plan(id)).status, world.intents().length]).toEqual(['failed', 2]);
  const [mail] = await world.mail('Action needed');
  expect(mail.text).toContain('Reason: The card was declined.');
  expect(mail.text + mail.html).not.toMatch(/stolen/i);
});

test('a plan keeps its price when the template changes and the form closes', async () => {
  const world = await startWorld();
  const form = await world.publishForm({ totalAmountCents: 35_000, installmentCount: 2 });
  const id = await world.enrollOn(form);
  await world.staff.templates.save({ ...form.blocks[0].templates[0], totalAmountCents: 45_000 });
  await world.staff.forms.close({ id: form.id });
  expect((await world.plan(id)).remainingAmountCents).toBe(25_000);

  await world.declineNext(id);
  await world.liveUntil('2027-02-10');
  await world.payByLink(linkIn((await world.mail('Action needed'))[0]));
  await world.liveUntil('2027-05-01');
  expect([world.charged(), (await world.plan(id)).status]).toEqual([[10_000, 12_500, 12_500], 'completed']);
});

test('with auto-charge off the due date brings one pay link, and no card is kept or charged', async () => {
  const world = await startWorld();
  const id = await world.enroll({ autoCharge: false });
  await world.liveUntil('2027-02-09');
  expect(await world.mail('Payment due')).toEqual([]);

  await world.liveUntil('2027-02-14');
  const links = await world.mail('Payment due');
  expect([links.length, world.charged(), (await world.plan(id)).pastDue]).toEqual([1, [10_000], true]);

  await world.payByLink(linkIn(links[0]));
  expect(await world.plan(id)).toMatchObject({
    paidAmountCents: 20_000,
    paymentMethod: null,
    nextChargeDate: '2027-03-10',
  });
});

test('gateway calls go side by side, and runs that overlap charge each installment once', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  for (let count = 0; count < 20; count += 1)
    await world.enrollOn(form, { email: `payer${count}@example.org` });
  world.goTo('2027-02-10');
  world.sandbox.stripe.setLatencyMs(200);

  await Promise.all([world.runCharges(), world.runCharges(), world.runCharges()]);

  expect(world.charged()).toHaveLength(40);
  expect(world.sandbox.stripe.peakConcurrency()).toBeGreaterThan(3);
  expect(await world.rows('select count(*)::int, max(receipt_number) from contributions')).toEqual([
    { count: 40, max: 40 },
  ]);
});

test('the attempt is committed before the gateway is called', async () => {
  const world = await startWorld();
  await world.enroll();
  world.goTo('2027-02-10');
  // No fault is served: the match only holds the charge up as it arrives.
  const holdCharge = ({ method }) => (method === 'POST' && world.sandbox.stripe.setLatencyMs(60_000), false);
  world.sandbox.stripe.injectFault({ fault: 'hang', match: holdCharge });
  const run = world.runCharges();

  await expect
    .poll(() => world.rows(`select from payment_attempts where status = 'processing'`), { timeout: 15_000 })
    .toHaveLength(1);
  expect(world.intents()).toHaveLength(1);
  world.sandbox.stripe.clearFaults();
  world.sandbox.stripe.setLatencyMs(0);
  expect((await run).attempts).toEqual({ succeeded: 1 });
});

test('a revoked key uses no retry and sends the payer no mail', async () => {
  const world = await startWorld();
  const ids = [await world.enroll(), await world.enroll()];
  world.sandbox.stripe.revokeKey(world.keys.secretKey);
  world.goTo('2027-02-10');

  expect(await world.runCharges()).toMatchObject({
    attempts: {},
    stoppedBecause: expect.stringContaining('secret key'),
  });
  for (const id of ids)
    expect((await world.plan(id)).installments[0]).toMatchObject({ status: 'scheduled', retryCount: 0 });
  expect(await world.mail('Action needed')).toEqual([]);
});

test.each(['rate_limit', 'drop_before', 'drop_after', 'error_after'])(
  'after %s there is one charge and one receipt',
  async (fault) => {
    const world = await startWorld();
    const id = await world.enroll();
    world.sandbox.stripe.injectFault({ fault });
    await world.liveUntil('2027-02-10');

    expect([world.charged(), (await world.plan(id)).paidAmountCents]).toEqual([[10_000, 10_000], 20_000]);
    expect(await world.mail(/^Receipt|^Action/)).toHaveLength(2);
  },
);
