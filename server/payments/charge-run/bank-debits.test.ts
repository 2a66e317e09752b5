import { expect, test } from 'vitest';
import { BANKS, CARDS, linkIn, NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

const bank = (number = BANKS.good, verification = 'instant') => ({ card: { bank: number, verification } });

test('a plan that starts with a debit is pending, with no receipt, until the debit clears', async () => {
  const world = await startWorld();
  const id = await world.enroll({}, bank());
  expect(await world.plan(id)).toMatchObject({ status: 'pending', paidAmountCents: 0, nextChargeDate: null });
  expect((await world.mail()).map(({ subject }) => subject).sort()).toEqual([
    'Your bank payment is on its way',
    'Your payment plan is confirmed: Summer camp',
  ]);

  await world.liveUntil('2027-01-18');
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    paidAmountCents: 10_000,
    paymentMethod: { description: 'Bank account ending in 6789' },
  });
  expect(await world.mail('Receipt')).toHaveLength(1);
});

test('an installment is debited once, however many days it is pending, and the plan is collected to the end', async () => {
  const world = await startWorld();
  const id = await world.enroll({ totalAmountCents: 30_000, installmentCount: 2 }, bank());
  await world.liveUntil('2027-02-12');
  expect([world.intents().length, (await world.plan(id)).installments[0].status]).toEqual([2, 'processing']);

  await world.liveUntil('2027-03-20');
  expect([world.charged(), (await world.plan(id)).status]).toEqual([[10_000, 10_000, 10_000], 'completed']);
});

test('a pending debit holds up no later installment', async () => {
  const world = await startWorld();
  const id = await world.enroll({ frequency: 'weekly' }, bank());
  await world.liveUntil('2027-01-17');
  await world.rows(
    `update payment_plan_installments set due_date = '2027-01-18' where installment_number = 2`,
  );
  await world.liveUntil('2027-01-18');
  expect((await world.plan(id)).installments.slice(0, 2).map(({ status }) => status)).toEqual([
    'processing',
    'processing',
  ]);
});

test('after an outage a debit is no lump either', async () => {
  const world = await startWorld();
  await world.enroll({}, bank());
  await world.liveUntil('2027-01-18');
  world.goTo('2027-04-20');
  await world.liveUntil('2027-05-09');
  expect(world.intents()).toHaveLength(2);
});

test('microdeposits: the payer gets the link, and nothing is charged until they have verified', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm(), bank(BANKS.good, 'microdeposits'));
  const { verificationUrl } = (await world.anonymous.checkout.submit(input)).confirmation.payment
    .pendingDebit;
  expect((await world.mail('verify your bank account'))[0].text).toContain(verificationUrl);

  await world.liveUntil('2027-01-16');
  expect(world.intents()).toMatchObject([{ status: 'requires_action' }]);
  world.sandbox.stripe.verifyMicrodeposits(world.intents()[0].id);
  await world.liveUntil('2027-01-25');
  expect((await world.staff.plans.list()).rows).toMatchObject([
    { status: 'active', paidAmountCents: 10_000 },
  ]);
});

test.each([
  ['bounces', {}, bank(BANKS.insufficientFunds), 'Summer camp: down payment'],
  [
    'is never verified',
    { ...NO_DOWN_PAYMENT, installmentCount: 12 },
    bank(BANKS.good, 'microdeposits'),
    'Summer camp: installment 1 of 12',
  ],
])(
  'a first debit that %s leaves no active plan, and the payer can mend it by link',
  async (_, terms, method, description) => {
    const world = await startWorld();
    const id = await world.enroll(terms, method);
    await world.liveUntil('2027-01-25');
    expect(await world.plan(id)).toMatchObject({ status: 'failed', paidAmountCents: 0, paymentMethod: null });

    await world.payByLink(linkIn((await world.mail('Action needed: payment failed'))[0]), {
      card: CARDS.visa,
    });
    expect(await world.plan(id)).toMatchObject({
      status: 'active',
      paidAmountCents: 10_000,
      contributions: [{ description }],
    });
  },
);

test('a payment in full that bounces goes to the payer and to staff', async () => {
  const world = await startWorld();
  await world.enroll({}, { kind: 'full', ...bank(BANKS.closed) });
  await world.liveUntil('2027-01-18');
  expect(await world.attention()).toMatchObject([
    { kind: 'unpaid_submission', amountCents: 120_000, payerName: 'Ann Sample' },
  ]);
  expect([
    (await world.mail('Action needed')).length,
    (await world.staff.contributions.list()).total,
  ]).toEqual([1, 0]);
});

test.each([
  ['insufficient_funds', 3],
  ['account_closed', 1],
])(
  'a debit returned for %s is presented %i times in all, whatever the template allows',
  async (code, tries) => {
    const world = await startWorld();
    const id = await world.enroll({ maxRetryAttempts: 8 }, bank());
    await world.liveUntil('2027-01-18');
    await world.declineNext(id, code, 99);
    await world.liveUntil('2027-03-31');
    expect([world.intents().length - 1, (await world.plan(id)).status]).toEqual([tries, 'failed']);
  },
);

test('a late return is reversed and owed again, and nothing is debited until the payer authorizes anew', async () => {
  const world = await startWorld();
  const id = await world.enroll({}, bank());
  await world.liveUntil('2027-02-20');
  world.sandbox.stripe.returnDebit(world.intents()[1].id);
  await world.liveUntil('2027-03-20');

  const plan = await world.plan(id);
  expect(plan).toMatchObject({ status: 'failed', needsAuthorization: true, paidAmountCents: 10_000 });
  expect(plan.contributions.map(({ amountCents }) => amountCents)).toEqual([10_000, 10_000, -10_000]);
  expect([world.intents().length, (await world.mail('payment failed'))[0].text]).toEqual([
    2,
    expect.stringContaining('The bank returned'),
  ]);
});

test('a bank account entered on a link pays what is due, and replaces the card once it has cleared', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id, 'lost_card');
  await world.liveUntil('2027-02-10');
  expect(await world.payByLink(world.linkFor(id), bank())).toMatchObject({
    status: 'completed',
    pendingDebit: { verificationUrl: null },
  });
  expect((await world.plan(id)).paymentMethod.description).toMatch(/^Visa/);

  await world.liveUntil('2027-02-18');
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    paidAmountCents: 20_000,
    paymentMethod: { description: 'Bank account ending in 6789' },
  });
});

test('a template that does not allow ACH takes no bank account', async () => {
  const world = await startWorld();
  const result = await world.anonymous.checkout.submit(
    await world.fillIn(await world.publishForm({ allowAch: false }), bank()),
  );
  expect([result.status, (await world.staff.plans.list()).total]).toEqual(['declined', 0]);
});
