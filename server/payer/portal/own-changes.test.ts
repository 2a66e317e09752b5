import { expect, test } from 'vitest';
import { BANKS, CARDS, linkIn } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

async function giving(gift = {}, rest = {}) {
  const world = await startWorld();
  const planId = await world.give(gift, rest);
  const view = async () => world.anonymous.portal.get({ token: await world.portalToken() });
  return { world, planId, view };
}

test('a donor changes the amount and the day and skips a gift, and each change is audited and confirmed by mail', async () => {
  const { world, planId, view } = await giving();
  const raise = { type: 'changeAmount', amountCents: 4000 };
  await expect(world.changeAsPayer(planId, raise, { authorizationAccepted: false })).rejects.toThrow(
    'Accept the authorization',
  );
  await world.changeAsPayer(planId, raise);
  await world.changeAsPayer(planId, { type: 'changeNextDate', date: '2027-02-20', moveRest: true });
  await world.changeAsPayer(planId, { type: 'skip', how: 'move_to_end' });
  await world.chargeOn('2027-02-10', '2027-02-20', '2027-03-20');

  expect([world.charged(), await world.upcoming(planId)]).toEqual([[2500, 4000], ['2027-04-20 4000']]);
  expect((await world.plan(planId)).authorization).toMatchObject({
    ip: '203.0.113.7',
    schedule: [{ amountCents: 4000 }],
  });
  expect(await world.mail('Your gift has changed')).toHaveLength(3);
  expect(
    (await world.staff.plans.timeline({ planId })).filter(
      ({ by, title }) => by === 'Payer' && /amount|date changed|skipped/.test(title),
    ),
  ).toHaveLength(3);
  expect((await view()).plans[0].history.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['The gift changes to $40.00.', '$40.00 was paid.']),
  );
});

test('a donor still sees a failed gift and can cancel it, and no retry follows', async () => {
  const { world, planId, view } = await giving();
  await world.declineNext(planId, 'insufficient_funds', 5);
  await world.chargeOn('2027-02-10', '2027-02-11', '2027-02-13', '2027-02-17');
  expect((await view()).plans).toMatchObject([
    { status: 'failed', overdueCents: 2500, changes: expect.arrayContaining(['cancel']) },
  ]);

  await world.changeAsPayer(planId, { type: 'cancel' }, { reason: 'Moving away' });
  await world.chargeOn('2027-02-24', '2027-03-10');
  expect([await world.plan(planId), world.intents().length]).toMatchObject([
    { status: 'canceled', cancelReason: 'Canceled by the payer. Moving away' },
    5,
  ]);
});

test('a canceled gift is not charged when its donor saves a new card', async () => {
  const { world, planId, view } = await giving();
  await world.declineNext(planId);
  await world.chargeOn('2027-02-10');
  const [{ payToken }] = (await view()).plans;
  const stale = await world.fillInLink(payToken);
  await world.changeAsPayer(planId, { type: 'cancel' });

  expect(await world.anonymous.payLink.pay(stale)).toEqual({ status: 'changed' });
  await world.anonymous.portal.addMethod({
    token: await world.portalToken(),
    paymentToken: world.enterCard(CARDS.mastercard, true),
  });
  await world.chargeOn('2027-02-11', '2027-03-10');
  expect([(await view()).methods.length, (await world.plan(planId)).status, world.charged()]).toEqual([
    2,
    'canceled',
    [2500],
  ]);
});

test('$100 that failed and was then paid by link is not charged again on the retry date', async () => {
  const { world, planId } = await giving({ amountCents: 10_000, startDate: '2027-02-10' });
  await world.declineNext(planId);
  await world.chargeOn('2027-02-10');
  await world.payByLink(linkIn((await world.mail('payment failed'))[0]));
  await world.chargeOn('2027-02-11', '2027-02-13');
  expect([world.charged(), await world.upcoming(planId)]).toEqual([[10_000], ['2027-03-10 10000']]);
});

test('canceling during a charge says that the charge may still go through, and it is then recorded', async () => {
  const { world, planId } = await giving({}, { card: { bank: BANKS.good } });
  await world.chargeOn('2027-01-20', '2027-02-10');
  const warning = 'A payment of $25.00 is already on its way, and may still go through.';
  expect((await world.changeAsPayer(planId, { type: 'cancel' })).message).toContain(warning);
  expect((await world.mail('is canceled'))[0].text).toContain(warning);

  await world.chargeOn('2027-02-20', '2027-03-10');
  expect([await world.plan(planId), world.charged()]).toMatchObject([
    { status: 'canceled', paidAmountCents: 5000 },
    [2500, 2500],
  ]);
});

test('a payer can change a plan of fees only as the organization allows, and can never forgive themself', async () => {
  const world = await startWorld();
  const planId = await world.enroll();
  const changes = async () =>
    (await world.anonymous.portal.get({ token: await world.portalToken() })).plans[0].changes;
  expect(await changes()).toEqual([]);
  await expect(world.changeAsPayer(planId, { type: 'pause' })).rejects.toThrow('please contact Sample camp');

  await world.rows('update organizations set payers_may_reschedule_fees = true');
  expect(await changes()).toEqual(['changeNextDate', 'skip', 'pause']);
  for (const change of [
    { type: 'cancel' },
    { type: 'skip', how: 'forgive' },
    { type: 'changeTotal', totalAmountCents: 100 },
    { type: 'changeAmount', amountCents: 100 },
  ])
    await expect(world.changeAsPayer(planId, change)).rejects.toMatchObject({
      code: expect.stringMatching(/FORBIDDEN|CONFLICT/),
    });
  expect((await world.plan(planId)).remainingAmountCents).toBe(110_000);

  await world.rows('update organizations set payers_may_cancel_fees = true');
  expect((await world.changeAsPayer(planId, { type: 'cancel' })).outcome).toBe('applied');
});
