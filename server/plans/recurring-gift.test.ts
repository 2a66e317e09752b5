import { randomUUID } from 'node:crypto';
import { NIL } from 'uuid';
import { expect, test } from 'vitest';
import { giftOf } from '../../shared/forms/gift-offer.ts';
import { giftProblems } from '../../shared/forms/giving.ts';
import { givingSettings } from '../../shared/forms/giving-schemas.ts';
import { choices } from '../../shared/forms/order-schemas.ts';
import { requireCurrentAccount } from '../orgs/gateway-accounts.ts';
import { claimInstallments } from '../payments/charge-run/claim-installments.ts';
import { BANKS, linkIn } from '../testing/actors.ts';
import { startWorld } from '../testing/world.ts';

const received = async (world, planId) =>
  (await world.plan(planId)).contributions.map(
    ({ receivedOn, amountCents }) => `${receivedOn} ${amountCents}`,
  );

test('a recurring gift has a row only for its next installment, keeps its day, and ends by its end date', async () => {
  const world = await startWorld({ today: '2027-01-31' });
  const planId = await world.give({ endDate: '2027-04-29' });
  expect([await world.upcoming(planId), (await world.plan(planId)).kind]).toEqual([
    ['2027-02-28 2500'],
    'recurring',
  ]);
  expect((await world.mail('is set up'))[0].text).toContain('$25.00 every month until April 29, 2027');

  await world.chargeOn('2027-02-28', '2027-03-31', '2027-04-30');
  expect([(await world.plan(planId)).status, await received(world, planId)]).toEqual([
    'completed',
    ['2027-01-31 2500', '2027-02-28 2500', '2027-03-31 2500'],
  ]);
  expect((await world.mail('Receipt')).map(({ text }) => text).join()).not.toContain('balance');
  expect(await world.mail('has ended')).toHaveLength(1);
});

test('a gift now schedules nothing, one for later is charged on its day, and one can recur every so many periods', async () => {
  const world = await startWorld();
  expect(await world.give({ timing: 'now', amountCents: 1000 })).toBeUndefined();
  const later = await world.give({ timing: 'later', startDate: '2027-02-01', amountCents: 2000 });
  const often = await world.give({
    frequency: 'weekly',
    intervalCount: 3,
    startDate: '2027-01-11',
    amountCents: 3000,
  });
  await world.chargeOn('2027-01-11', '2027-01-18', '2027-02-01');

  expect([await received(world, later), await received(world, often)]).toEqual([
    ['2027-02-01 2000'],
    ['2027-01-11 3000', '2027-02-01 3000'],
  ]);
  expect([
    (await world.plan(later)).status,
    (await world.staff.contributions.list({ purpose: 'gift' })).total,
  ]).toEqual(['completed', 4]);
});

test.each([
  [{ amountCents: 1500 }, { suggestedCents: [2500], allowOtherAmount: false }, 'choices'],
  [{ amountCents: 999 }, { minCents: 1000 }, 'choices'],
  [
    { gift: { timing: 'recurring', frequency: 'weekly' } },
    { frequencies: ['monthly'] },
    'choices.gift.timing',
  ],
  [{ gift: { timing: 'recurring', intervalCount: 2 } }, { allowInterval: false }, 'choices.gift.timing'],
  [{ gift: { timing: 'later', startDate: '2027-01-10' } }, {}, 'choices.gift.startDate'],
  [{ gift: { timing: 'recurring', endDate: '2027-01-09' } }, {}, 'choices.gift.endDate'],
  [{ gift: { timing: 'now', fundId: NIL } }, {}, 'choices.gift.fundId'],
])('the gift %j is not offered by the block %j', (changes, settings, field) => {
  const block = givingSettings.parse({ name: 'Fund', allowLater: true, ...settings });
  const visit = {
    choices: choices.parse({ amountCents: 2500, ...changes }),
    today: '2027-01-10',
    currency: 'USD',
    locale: 'en-US',
  };
  expect([giftOf(block, visit), Object.keys(giftProblems(block, visit.choices, visit))]).toEqual([
    null,
    [field],
  ]);
});

test('$25 on the 10th, paused on 1 February and resumed on 20 May, is next charged on 10 June', async () => {
  const world = await startWorld();
  const planId = await world.give();
  world.goTo('2027-02-01');
  await world.changeAsPayer(planId, { type: 'pause' });
  await world.chargeOn('2027-02-10', '2027-05-20');
  await world.changeAsPayer(planId, { type: 'resume' });
  await world.chargeOn('2027-05-20', '2027-06-09', '2027-06-10');
  expect([await received(world, planId), await world.upcoming(planId)]).toEqual([
    ['2027-01-10 2500', '2027-06-10 2500'],
    ['2027-07-10 2500'],
  ]);
});

test('after an outage the oldest gift is charged, and the others are skipped', async () => {
  const world = await startWorld();
  const planId = await world.give();
  await world.chargeOn('2027-05-12', '2027-05-12', '2027-05-13');
  expect([world.charged(), await world.upcoming(planId)]).toEqual([[2500, 2500], ['2027-06-10 2500']]);
});

test('a debit that is on its way does not hold up the next gift', async () => {
  const world = await startWorld();
  const planId = await world.give({}, { card: { bank: BANKS.good } });
  await world.chargeOn('2027-01-20', '2027-02-10');
  expect([(await world.plan(planId)).nextChargeDate, world.intents().at(-1).status]).toEqual([
    '2027-03-10',
    'processing',
  ]);
  await world.chargeOn('2027-02-20');
  expect([world.charged(), await world.upcoming(planId)]).toEqual([[2500, 2500], ['2027-03-10 2500']]);
});

test('a gift that is canceled from a date carries on until then, and is not retried after it', async () => {
  const world = await startWorld();
  const [paid, declined] = [await world.give(), await world.give({ amountCents: 4000 })];
  for (const planId of [paid, declined])
    await world.changeAsPayer(planId, { type: 'cancel', on: '2027-02-11' });
  await world.declineNext(declined);
  expect((await world.plan(paid)).status).toBe('active');

  await world.chargeOn('2027-02-10', '2027-02-11', '2027-03-10');
  expect([(await world.plan(paid)).status, (await world.plan(declined)).status, world.charged()]).toEqual([
    'canceled',
    'canceled',
    [2500, 4000, 2500],
  ]);
});

async function pledged(world, changes = {}) {
  const input = {
    requestKey: randomUUID(),
    payer: { name: 'Ann Sample', email: 'ann@example.org' },
    name: 'Pledge',
    kind: 'recurring',
    amountCents: 5000,
    startDate: '2027-01-15',
    ...changes,
  };
  return { input, planId: (await world.staff.plans.createGift(input)).id };
}

test('a gift that staff enter is charged only once the donor authorizes it, and a raise waits for them too', async () => {
  const world = await startWorld();
  const { input, planId } = await pledged(world);
  expect((await world.staff.plans.createGift(input)).id).toBe(planId);
  await expect(world.staff.plans.createGift({ ...input, amountCents: 6000 })).rejects.toMatchObject({
    code: 'CONFLICT',
  });
  await world.chargeOn('2027-01-15');
  expect(world.intents()).toEqual([]);

  await world.payByLink(linkIn((await world.mail('authorize your gift'))[0]));
  expect((await world.plan(planId)).authorization.schedule.at(-1)).toMatchObject({
    dueDate: '2027-02-15',
    repeats: { frequency: 'monthly' },
  });
  expect((await world.staff.plans.changeAmount({ planId, amountCents: 6000 })).outcome).toBe('proposed');
  expect((await world.staff.plans.changeAmount({ planId, amountCents: 4000 })).outcome).toBe('applied');
  await world.chargeOn('2027-02-15');
  expect(world.charged()).toEqual([5000, 4000]);
});

test('a manual pledge gets a reminder and a pay link each period, and a larger check is a larger gift', async () => {
  const world = await startWorld();
  const { planId } = await pledged(world, { collection: 'manual' });
  for (const day of ['2027-01-12', '2027-01-15', '2027-02-12', '2027-02-15'])
    await world.chargeOn(day).then(world.runReminders);
  expect([(await world.mail('Upcoming')).length, (await world.mail('Payment due')).length]).toEqual([2, 2]);

  await world.staff.plans.recordPayment({
    planId,
    amountCents: 12_000,
    method: 'check',
    receivedOn: '2027-02-15',
  });
  expect([await world.upcoming(planId), await world.attention()]).toEqual([['2027-03-15 5000'], []]);
});

test('a gift’s fund, campaign and soft credit pass to each contribution, and can be changed there', async () => {
  const world = await startWorld();
  const { personId: softCreditPersonId } = await world.plan(
    await world.enroll({}, { email: 'bo@example.org' }),
  );
  const [fund, campaign] = [
    await world.staff.funds.save({ name: 'Roof' }),
    await world.staff.campaigns.save({ name: 'Spring' }),
  ];
  const { planId } = await pledged(world, {
    collection: 'manual',
    fundId: fund.id,
    campaignId: campaign.id,
    softCreditPersonId,
  });
  for (const day of ['2027-01-15', '2027-02-15'])
    await world.chargeOn(day).then(() => world.payByLink(world.linkFor(planId)));
  await world.staff.contributions.bulkReclassify({
    ids: [(await world.plan(planId)).contributions[0].id],
    softCreditPersonId: null,
  });

  const filed = { fund_id: fund.id, campaign_id: campaign.id };
  expect(
    await world.rows(
      'select fund_id, campaign_id, soft_credit_person_id from contributions where payment_plan_id = $1 order by id',
      [planId],
    ),
  ).toEqual([
    { ...filed, soft_credit_person_id: null },
    { ...filed, soft_credit_person_id: softCreditPersonId },
  ]);
});

test('a check that was mistyped and reversed leaves only the gift to be charged', async () => {
  const world = await startWorld();
  const planId = await world.give();
  await world.staff.plans.recordPayment({
    planId,
    amountCents: 250_000,
    method: 'check',
    receivedOn: '2027-01-10',
  });
  await world.staff.plans.reversePayment({
    planId,
    contributionId: (await world.plan(planId)).contributions[1].id,
  });
  expect(await world.upcoming(planId)).toEqual(['2027-02-10 2500', '2027-03-10 2500']);
});

test('a billing day whose gift was brought forward, or skipped as the last, gets no other', async () => {
  const world = await startWorld();
  const [moved, skipped] = [
    await world.give(),
    await world.give({ amountCents: 4000, endDate: '2027-03-15' }, { card: { bank: BANKS.good } }),
  ];
  await world.changeAsPayer(moved, { type: 'changeNextDate', date: '2027-02-05', moveRest: false });
  await world.chargeOn('2027-01-20', '2027-02-05', '2027-02-10');
  await world.changeAsPayer(skipped, { type: 'skip', how: 'move_to_end' });
  await world.chargeOn('2027-02-20');
  expect([await world.upcoming(moved), (await world.plan(skipped)).status, world.charged()]).toEqual([
    ['2027-03-10 2500'],
    'completed',
    [2500, 4000, 2500, 4000],
  ]);
});

test('staff can neither put off a donor’s cancellation nor end their pause without their acceptance', async () => {
  const world = await startWorld();
  const planId = await world.give();
  await world.changeAsPayer(planId, { type: 'cancel', on: '2027-06-01' });
  expect((await world.staff.plans.cancel({ planId, on: '2027-12-01', note: 'Later' })).outcome).toBe(
    'proposed',
  );
  await world.changeAsPayer(planId, { type: 'pause' });
  expect((await world.staff.plans.resume({ planId })).outcome).toBe('proposed');
  expect(await world.plan(planId)).toMatchObject({ status: 'paused', cancelOn: '2027-06-01' });
});

test('canceling from a later date while a gift is being charged keeps the gifts before that date', async () => {
  const world = await startWorld();
  const planId = await world.give({ coversFees: true }, {}, { allowFeeCover: true });
  expect((await world.plan(planId)).authorization.schedule).toMatchObject([
    { amountCents: 2500, feeCents: 106 },
  ]);
  world.goTo('2027-02-10');
  await claimInstallments(world.app, world.org, await requireCurrentAccount(world.app, world.org, 'stripe'), [
    planId,
  ]);
  await world.changeAsPayer(planId, { type: 'cancel', on: '2027-12-31' });
  await world.chargeOn('2027-02-11');
  expect([(await world.plan(planId)).status, await world.upcoming(planId)]).toEqual([
    'active',
    ['2027-03-10 2500'],
  ]);
});

test('neither a raise nor a pause changes the pledges that were due already', async () => {
  const world = await startWorld();
  const { planId } = await pledged(world, { collection: 'manual' });
  await world.chargeOn('2027-01-15', '2027-02-15', '2027-02-20');
  for (const change of [{ type: 'changeAmount', amountCents: 20_000 }, { type: 'pause' }, { type: 'resume' }])
    await world.changeAsPayer(planId, change);
  expect(await world.upcoming(planId)).toEqual(['2027-01-15 5000', '2027-02-15 5000', '2027-03-15 20000']);
});
