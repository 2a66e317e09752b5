import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { CARDS, NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

test('enrolling takes the down payment, and stores the schedule and the consent', async () => {
  const world = await startWorld({ today: '2027-01-31' });
  const plan = await world.plan(await world.enroll());

  expect(world.charged()).toEqual([10_000]);
  expect(plan).toMatchObject({
    status: 'active',
    paidAmountCents: 10_000,
    remainingAmountCents: 110_000,
    nextChargeDate: '2027-02-28',
    paymentMethod: { description: 'Visa ending in 4242' },
    authorization: {
      text: expect.stringContaining('I authorize'),
      acceptedAt: world.clock.now(),
      ip: '203.0.113.7',
    },
    contributions: [
      {
        amountCents: 10_000,
        receiptNumber: 1,
        description: 'Summer camp: down payment',
        sourceType: 'payment_plan',
        sourceId: plan.id,
        formSubmissionId: plan.formSubmissionId,
      },
    ],
  });
  expect(plan.installments.slice(0, 3).map(({ dueDate }) => dueDate)).toEqual([
    '2027-02-28',
    '2027-03-31',
    '2027-04-30',
  ]);
  expect(plan.authorization.schedule).toHaveLength(11);
  expect((await world.mail()).map(({ subject }) => subject).sort()).toEqual([
    'Receipt 1 from Sample camp',
    'Your payment plan is confirmed: Summer camp',
  ]);
});

test('paying in full records a contribution, and schedules and saves nothing', async () => {
  const world = await startWorld();
  await world.enroll({}, { kind: 'full', authorizationAccepted: false });

  expect(world.charged()).toEqual([120_000]);
  expect((await world.staff.contributions.list()).rows).toMatchObject([
    { amountCents: 120_000, sourceType: 'form_submission' },
  ]);
  expect(await world.rows('select id from payment_plans union all select id from payment_methods')).toEqual(
    [],
  );
  expect(await world.mail()).toMatchObject([{ subject: 'Receipt 1 from Sample camp' }]);
});

test('without a down payment the first installment is taken at checkout, and not again by the job', async () => {
  const world = await startWorld();
  const id = await world.enroll({ ...NO_DOWN_PAYMENT, installmentCount: 12 });
  await world.runCharges();

  expect(world.charged()).toEqual([10_000]);
  expect((await world.plan(id)).installments.slice(0, 2)).toMatchObject([
    { status: 'paid' },
    { status: 'scheduled', dueDate: '2027-02-10' },
  ]);
});

test('a down payment and an installment that are both due today are one charge', async () => {
  const world = await startWorld();
  const plan = await world.plan(
    await world.enroll({ startTiming: 'specific_date', startDate: '2027-01-10' }),
  );

  expect(world.charged()).toEqual([20_000]);
  expect(plan.contributions).toMatchObject([
    { description: 'Summer camp: down payment and installment 1 of 11' },
  ]);
  expect([plan.paidAmountCents, plan.installments[0].status]).toEqual([20_000, 'paid']);
});

test('with nothing due today the card is only saved, and is charged on the first date', async () => {
  const world = await startWorld();
  await world.enroll({ ...NO_DOWN_PAYMENT, installmentCount: 4, startTiming: 'first_of_next_month' });
  await world.liveUntil('2027-01-31');
  expect(world.charged()).toEqual([]);
  await world.liveUntil('2027-02-01');
  expect(world.charged()).toEqual([30_000]);
});

test('a declined down payment leaves nothing behind, and another card then works', async () => {
  const { anonymous, ...world } = await startWorld();
  const input = await world.fillIn(await world.publishForm(), { card: CARDS.insufficientFunds });

  const declined = { status: 'declined', message: expect.stringContaining('insufficient funds') };
  expect(await anonymous.checkout.submit(input)).toEqual(declined);
  expect(await anonymous.checkout.submit(input)).toEqual(declined);
  expect(world.intents()).toHaveLength(1);
  expect(
    await world.rows(
      'select id from payment_plans union all select id from people union all select id from emails',
    ),
  ).toEqual([]);

  const again = await anonymous.checkout.submit({
    ...input,
    paymentToken: world.enterCard(CARDS.visa, true),
  });
  expect([again.status, world.charged()]).toEqual(['completed', [10_000]]);
});

test('a stolen card reads as a plain decline', async () => {
  const world = await startWorld();
  const result = await world.anonymous.checkout.submit(
    await world.fillIn(await world.publishForm(), { card: CARDS.stolen }),
  );
  expect(result.message).toMatch(/^The card was declined\./);
});

test('four identical submits at once make one plan, one down payment and four equal answers', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm());
  world.sandbox.stripe.setLatencyMs(30);

  const answers = await Promise.all([1, 2, 3, 4].map(() => world.anonymous.checkout.submit(input)));

  expect(answers[0].status).toBe('completed');
  expect(answers).toEqual(Array(4).fill(answers[0]));
  expect([(await world.staff.plans.list()).total, world.charged()]).toEqual([1, [10_000]]);
});

test('two cards sent at once under one key are one payment', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm());
  const twin = { ...input, paymentToken: world.enterCard(CARDS.mastercard, true) };
  await Promise.all([input, twin].map((each) => world.anonymous.checkout.submit(each)));
  expect([(await world.staff.plans.list()).total, world.charged()]).toEqual([1, [10_000]]);
});

test('a completed checkout answers the same after its form closes, and refuses other answers under its key', async () => {
  const { anonymous, ...world } = await startWorld();
  const form = await world.publishForm();
  const input = await world.fillIn(form);
  const first = await anonymous.checkout.submit(input);
  await world.staff.forms.close({ id: form.id });

  expect(await anonymous.checkout.submit(input)).toEqual(first);
  expect(await anonymous.checkout.resume({ checkoutKey: input.checkoutKey })).toEqual(first);
  await expect(
    anonymous.checkout.submit({ ...input, payer: { name: 'Bo Sample', email: 'bo@example.org' } }),
  ).rejects.toThrow(/submitted already/);
  await expect(anonymous.checkout.submit({ ...input, checkoutKey: randomUUID() })).rejects.toThrow(
    /has closed/,
  );
});

test('an address in another case is the same person, and the second submit shows and changes nothing of the first', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  const firstId = await world.enrollOn(form, {
    payer: { name: 'Ann Sample', email: 'Ann@Example.org', phone: '555 010 0100' },
  });
  const before = await world.plan(firstId);

  const second = await world.anonymous.checkout.submit(
    await world.fillIn(form, { name: 'Someone Else', card: CARDS.mastercard }),
  );

  expect(
    await world.rows(
      'select name, email, phone, (select count(*)::int from payment_plans where person_id = people.id) plans from people',
    ),
  ).toEqual([{ name: 'Ann Sample', email: 'ann@example.org', phone: '555 010 0100', plans: 2 }]);
  expect(await world.plan(firstId)).toEqual(before);
  expect(JSON.stringify(second)).not.toMatch(/Ann Sample|ending in 4242|555 010/);
  expect(new Set(world.intents().map(({ customer }) => customer)).size).toBe(2);
});

test.each([
  [
    'the price changes',
    (world, form) =>
      world.staff.templates.save({ ...form.blocks[0].templates[0], totalAmountCents: 130_000 }),
  ],
  ['the day turns, which moves the dates', (world) => world.goTo('2027-01-11', 0)],
])('if %s while the page is open, nothing is charged', async (_, change) => {
  const world = await startWorld();
  const form = await world.publishForm();
  const input = await world.fillIn(form);
  await change(world, form);

  expect(await world.anonymous.checkout.submit(input)).toEqual({ status: 'changed' });
  expect(world.intents()).toEqual([]);
});

test('missing answers, consent or choice are named, before any charge', async () => {
  const { anonymous, ...world } = await startWorld();
  const form = await world.publishForm({}, [{ type: 'text', label: 'Camper', required: true }]);
  const input = await world.fillIn(form, { authorizationAccepted: false, email: 'nobody' });
  const fieldsOf = (each) =>
    anonymous.checkout.submit(each).catch((error) => Object.keys(error.cause.fields));

  expect(await fieldsOf(input)).toEqual([
    'payer.email',
    `answers.${form.blocks[0].id}`,
    'authorizationAccepted',
  ]);
  expect(await fieldsOf({ ...input, quoteId: null })).toContain('quoteId');
  expect(world.intents()).toEqual([]);
});

test('a form without a payment is submitted once', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm(null));
  const answers = await Promise.all([1, 2].map(() => world.anonymous.checkout.submit(input)));
  expect(answers.map(({ status }) => status)).toEqual(['completed', 'completed']);
  expect((await world.staff.submissions.list()).total).toBe(1);
});

test('3-D Secure: there is no plan until the bank’s check is passed', async () => {
  const { anonymous, ...world } = await startWorld();
  const input = await world.fillIn(await world.publishForm(), { card: CARDS.needsAuthentication });

  const challenge = await anonymous.checkout.submit(input);
  expect([challenge.status, (await world.staff.plans.list()).total]).toEqual(['requires_action', 0]);

  world.sandbox.stripe.authenticate(challenge.clientSecret, 'pass');
  expect((await anonymous.checkout.resume(input)).status).toBe('completed');
  await world.liveUntil('2027-02-10');
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test.each([
  ['failed', (world, secret) => world.sandbox.stripe.authenticate(secret, 'fail')],
  ['abandoned', () => undefined],
])('3-D Secure: a %s payment is canceled before another card pays', async (_, act) => {
  const { anonymous, ...world } = await startWorld();
  const input = await world.fillIn(await world.publishForm(), { card: CARDS.needsAuthentication });
  act(world, (await anonymous.checkout.submit(input)).clientSecret);

  await anonymous.checkout.submit({ ...input, paymentToken: world.enterCard(CARDS.visa, true) });
  expect(world.intents().map(({ status }) => status)).toEqual(['canceled', 'succeeded']);
});

test('a reply lost after the charge still ends in one payment and a plan', async () => {
  const world = await startWorld();
  world.sandbox.stripe.injectFault({ fault: 'drop_after' });
  const plan = await world.plan(await world.enroll());
  expect([plan.paidAmountCents, world.charged()]).toEqual([10_000, [10_000]]);
});

test('a draft cannot be opened', async () => {
  const world = await startWorld();
  await world.staff.forms.create({ title: 'Secret' });
  await expect(world.anonymous.checkout.form({ orgSlug: 'camp', formSlug: 'secret' })).rejects.toMatchObject({
    code: 'NOT_FOUND',
  });
});
