import { expect, test } from 'vitest';
import { signLink } from '../../platform/signed-links.ts';
import { CARDS, linkIn } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

const lastCardCharged = (world) =>
  world.sandbox.stripe.paymentMethod(world.intents().at(-1).payment_method).card.last4;

async function failedPlan(until = '2027-02-10') {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id, 'expired_card');
  await world.liveUntil(until);
  return { world, id, token: world.linkFor(id) };
}

test('once card A is replaced with B, the next charge uses B', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  expect(await world.payByLink(world.linkFor(id))).toMatchObject({ status: 'completed', paidCents: 0 });
  await world.liveUntil('2027-02-10');
  expect([lastCardCharged(world), world.charged()]).toEqual(['4444', [10_000, 10_000]]);
});

test('if card B fails authentication, A stays', async () => {
  const world = await startWorld();
  const input = await world.fillInLink(world.linkFor(await world.enroll()), {
    card: CARDS.needsAuthentication,
  });
  world.sandbox.stripe.authenticate((await world.anonymous.payLink.pay(input)).clientSecret, 'fail');

  expect(await world.anonymous.payLink.resume(input)).toMatchObject({ status: 'declined' });
  await world.liveUntil('2027-02-10');
  expect([lastCardCharged(world), world.charged()]).toEqual(['4242', [10_000, 10_000]]);
});

test('a mail scanner that opens the link twice changes nothing, and the link still works', async () => {
  const { world } = await failedPlan();
  const token = linkIn((await world.mail('Action needed'))[0]);
  const tables = await world.rows(`select tablename from pg_tables where schemaname = 'public'`);
  const everything = () =>
    Promise.all(tables.map(({ tablename }) => world.rows(`select * from ${tablename} t order by t::text`)));
  const before = await everything();

  expect(await world.anonymous.payLink.get({ token })).toEqual(await world.anonymous.payLink.get({ token }));
  expect(await everything()).toEqual(before);
  expect(await world.payByLink(token)).toMatchObject({ status: 'completed', paidCents: 10_000 });
});

test('paying what is overdue revives a failed plan, on the new card', async () => {
  const { world, id, token } = await failedPlan();
  await world.payByLink(token);
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    paidAmountCents: 20_000,
    nextChargeDate: '2027-03-10',
  });
  await world.liveUntil('2027-03-10');
  expect([lastCardCharged(world), world.charged().length]).toEqual(['4444', 3]);
});

test.each([
  ['the oldest, and the others move later', 0, 10_000, 2],
  ['all at once', 1, 30_000, 4],
])(
  'with three installments missed the payer may pay %s, as the page showed',
  async (_, choice, amountCents, nextNumber) => {
    const { world, id, token } = await failedPlan('2027-04-20');
    const shown = (await world.anonymous.payLink.get({ token })).choices[choice];
    await world.payByLink(token, { choice });
    await world.runCharges();

    expect(world.charged()).toEqual([10_000, amountCents]);
    const { rows } = await world.staff.audit.list({ action: 'installment.charged' });
    expect(rows.map(({ detail }) => detail)).toEqual(
      choice === 0 ? ['$100.00'] : Array(3).fill('$300.00, as one payment for 3 installments'),
    );
    expect(shown.thenOwes[0]).toMatchObject({ installmentNumber: nextNumber, dueDate: '2027-05-10' });
    expect((await world.plan(id)).installments.filter(({ status }) => status === 'scheduled')).toMatchObject(
      shown.thenOwes,
    );
  },
);

test('an installment that was paid by link is not retried', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id);
  await world.liveUntil('2027-02-10');
  await world.payByLink(world.linkFor(id));
  await world.liveUntil('2027-02-20');
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test('a decline on the page uses no retry, sends no mail and keeps the old card', async () => {
  const { world, id, token } = await failedPlan();
  expect(await world.payByLink(token, { card: CARDS.declined })).toMatchObject({ status: 'declined' });

  const plan = await world.plan(id);
  expect(plan).toMatchObject({ status: 'failed', paymentMethod: { description: 'Visa ending in 4242' } });
  expect(plan.installments[0]).toMatchObject({ status: 'failed', retryCount: 1 });
  expect(await world.mail('Action needed')).toHaveLength(1);
});

test('a double click, or a second tab with another card, pays once', async () => {
  const { world, token } = await failedPlan();
  const [input, otherTab] = [await world.fillInLink(token), await world.fillInLink(token)];

  const [first, second] = await Promise.all([input, input].map((each) => world.anonymous.payLink.pay(each)));
  expect([first.status, second]).toEqual(['completed', first]);
  expect(await world.anonymous.payLink.pay(otherTab)).toEqual({ status: 'changed' });
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test('a payer and the daily job at the same moment collect an installment once', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  world.goTo('2027-02-10');
  const input = await world.fillInLink(world.linkFor(id));
  await Promise.all([world.anonymous.payLink.pay(input), world.runCharges()]);
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test('a payment left at the bank’s check is withdrawn when another card pays', async () => {
  const { world, token } = await failedPlan();
  await world.payByLink(token, { card: CARDS.needsAuthentication });
  await world.payByLink(token);
  expect(
    world
      .intents()
      .slice(-2)
      .map(({ status }) => status),
  ).toEqual(['canceled', 'succeeded']);
});

test('an expired link shows nothing of the plan, and can only have a new one sent to the payer', async () => {
  const { world, token } = await failedPlan();
  const input = await world.fillInLink(token);
  world.goTo('2027-03-13');

  expect(Object.keys(await world.anonymous.payLink.get({ token }))).toEqual(['state', 'org']);
  expect(await world.anonymous.payLink.pay(input)).toEqual({ status: 'changed' });

  for (let count = 0; count < 3; count += 1) await world.anonymous.payLink.renew({ token });
  await expect(world.anonymous.payLink.renew({ token })).rejects.toMatchObject({ code: 'TOO_MANY_REQUESTS' });
  const [mail] = await world.mail('Your payment link');
  expect([mail.to, (await world.payByLink(linkIn(mail))).status]).toEqual(['ann@example.org', 'completed']);
});

test('a link that is altered, or was signed for another purpose, opens nothing', async () => {
  const { world, id, token } = await failedPlan();
  const [, expiry, signature] = token.split('.');
  const forgeries = [
    `${await world.enroll()}.${expiry}.${signature}`,
    `${id}.zzzzzzz.${signature}`,
    signLink(world.app, 'setup', id).split('/').at(-1),
    '',
  ];
  for (const forged of forgeries)
    await expect(world.anonymous.payLink.get({ token: forged })).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

test('a charge that needs authentication mails a link that completes it with the saved card, and no other link can', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.declineNext(id, 'authentication_required');
  await world.liveUntil('2027-02-12');
  const token = linkIn((await world.mail('Action needed'))[0]);
  const view = await world.anonymous.payLink.get({ token });
  const input = { token, quoteId: view.choices[0].quoteId, useSavedMethod: true, paymentToken: 'first' };

  expect([view.canConfirm, world.intents().length]).toEqual([true, 2]);
  await expect(world.anonymous.payLink.pay({ ...input, token: world.linkFor(id) })).rejects.toMatchObject({
    code: 'FORBIDDEN',
  });
  expect(await world.anonymous.payLink.pay(input)).toMatchObject({ status: 'completed', paidCents: 10_000 });
  expect([lastCardCharged(world), (await world.plan(id)).status]).toEqual(['4242', 'active']);

  world.goTo('2027-03-10');
  const later = {
    token,
    quoteId: (await world.anonymous.payLink.get({ token })).choices[0].quoteId,
    useSavedMethod: true,
    paymentToken: 'second',
  };
  await expect(world.anonymous.payLink.pay(later)).rejects.toMatchObject({ code: 'FORBIDDEN' });
});

test('a link tells the payer when a pause ends, and what has been forgiven', async () => {
  const world = await startWorld();
  const planId = await world.enroll();
  await world.staff.plans.forgive({ planId, kind: 'scholarship', amountCents: 25_000 });
  await world.staff.plans.pause({ planId, until: '2027-04-01' });
  expect(await world.anonymous.payLink.get({ token: world.linkFor(planId) })).toMatchObject({
    planStatus: 'paused',
    pausedUntil: '2027-04-01',
    forgivenAmountCents: 25_000,
  });
});
