import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { CARDS } from '../../testing/actors.ts';
import { turnOnGiftAid } from '../../testing/gift-aid.ts';
import { backfill, mirrored, subscribe } from '../../testing/subscribers.ts';
import { startWorld } from '../../testing/world.ts';
import { runSubscriptionImports } from './import-subscriptions.ts';
import { firstDateToCharge } from './take-over.ts';

const books = async (world, planId) =>
  (await world.plan(planId)).contributions.map((each) => `${each.receivedOn} ${each.amountCents}`);
const writes = ({ method, path }) => method !== 'GET' && path.startsWith('/v1/subscriptions');

test('a backfill carries on after a fault, keeps each refund’s own day, adds nothing twice and mails no one', async () => {
  const world = await startWorld({ today: '2026-12-20' });
  const { stripe } = world.sandbox;
  const id = subscribe(world);
  stripe.refundInDashboard(world.intents()[0].id, 1000);
  world.goTo('2027-01-10');
  for (let count = 0; count < 25; count++)
    subscribe(world, { email: null, startedAt: new Date('2027-06-01') });

  stripe.injectFault({ fault: 'drop_before', match: ({ params }) => params.subscription === id });
  expect(await backfill(world)).toMatchObject({
    state: 'running',
    readCount: 25,
    lastError: expect.any(String),
  });
  expect(await world.attention()).toMatchObject([{ kind: 'stalled_subscriptions' }]);
  expect(await backfill(world)).toMatchObject({
    state: 'done',
    readCount: 26,
    giftCount: 1,
    paymentCount: 3,
  });

  const planId = await mirrored(world, id);
  expect(await books(world, planId)).toEqual([
    '2026-11-05 2500',
    '2026-12-05 2500',
    '2026-12-20 -1000',
    '2027-01-05 2500',
  ]);
  expect([await world.upcoming(planId), await world.mail()]).toEqual([['2027-02-05 2500'], []]);
});

test('webhooks in any order, or none, keep a gift in step, and a missed payment is overdue and never ours to retry', async () => {
  const world = await startWorld();
  const { stripe } = world.sandbox;
  const id = subscribe(world);
  const planId = await mirrored(world, id);
  stripe.declineNext(stripe.subscription(id).default_payment_method as string);
  await world.chargeOn('2027-02-06');
  await world.deliverWebhooks();
  await world.chargeOn('2027-02-07');
  expect([await world.plan(planId), world.intents().length]).toMatchObject([
    { status: 'active', pastDue: true },
    4,
  ]);
  await expect(world.staff.plans.retry({ planId })).rejects.toThrow('retries it by its own rules');

  stripe.retryInvoice(id);
  const dispute = stripe.openDispute(world.intents().at(-1).id);
  const webhooks = stripe.takeWebhooks(world.keys.secretKey).reverse();
  await world.deliverWebhooks([...webhooks, ...webhooks]);
  expect(await world.plan(planId)).toMatchObject({
    status: 'active',
    pastDue: false,
    paidAmountCents: 7500,
  });
  stripe.closeDispute(dispute, 'won');
  await world.deliverWebhooks();

  world.goTo('2027-03-06');
  await runSubscriptionImports(world.app, world.org);
  expect((await books(world, planId)).slice(3)).toEqual([
    '2027-02-07 2500',
    '2027-02-07 -2500',
    '2027-02-07 2500',
    '2027-03-05 2500',
  ]);
  expect([await world.upcoming(planId), (await world.mail(/receipt/i)).length]).toEqual([
    ['2027-04-05 2500'],
    2,
  ]);
});

test('changes go to Stripe first, once, and a raise by staff waits for the donor', async () => {
  const world = await startWorld();
  const { stripe } = world.sandbox;
  const id = subscribe(world);
  const planId = await mirrored(world, id);
  const amount = () => stripe.subscription(id).items.data[0]?.price.unit_amount;

  stripe.injectFault({ fault: 'rate_limit', match: writes });
  await expect(world.staff.plans.pause({ planId })).rejects.toThrow('Stripe did not make this change');
  expect((await world.plan(planId)).status).toBe('active');

  await world.staff.plans.changeAmount({ planId, amountCents: 4000 });
  expect(amount()).toBe(2500);
  await world.anonymous.proposal.accept({
    token: /\/accept\/(\S+)/.exec((await world.mail('accept a change'))[0].text)[1],
  });
  expect(amount()).toBe(4000);

  stripe.injectFault({ fault: 'drop_after', match: writes });
  await world.changeAsPayer(planId, { type: 'changeNextDate', date: '2027-02-20', moveRest: true });
  expect(await world.upcoming(planId)).toEqual(['2027-02-20 4000']);
  await world.changeAsPayer(planId, { type: 'pause', until: '2027-03-01' });
  expect(await world.plan(planId)).toMatchObject({ status: 'paused', pausedUntil: '2027-03-01' });
  await expect(world.staff.people.erase({ id: (await world.plan(planId)).personId })).rejects.toThrow(
    'Cancel that first',
  );

  world.goTo('2027-03-21');
  const cancel = { planId, note: 'Moved away', requestKey: randomUUID() };
  await world.staff.plans.cancel(cancel);
  await world.staff.plans.cancel(cancel);
  expect([stripe.subscription(id).status, world.charged(), await world.plan(planId)]).toMatchObject([
    'canceled',
    [2500, 2500, 2500, 4000],
    { status: 'canceled', cancelReason: 'Moved away', paidAmountCents: 11_500 },
  ]);
});

test('a gift whose product is archived can be lowered, and one that ends on a date is never billed in part', async () => {
  const world = await startWorld();
  const planId = await mirrored(world, subscribe(world, { isProductArchived: true }));
  await world.staff.plans.changeAmount({ planId, amountCents: 2000 });
  await world.staff.plans.cancel({ planId, on: '2027-03-20', note: 'Moving away' });
  await world.staff.plans.changeNextDate({ planId, date: '2027-02-10', moveRest: true });

  world.goTo('2027-06-01');
  await world.deliverWebhooks();
  expect([world.charged().slice(3), (await world.plan(planId)).status]).toEqual([[2000, 2000], 'canceled']);
});

test('a switch that is cut short charges nothing until the subscription has ended, and no month twice', async () => {
  const world = await startWorld();
  const { stripe } = world.sandbox;
  const id = subscribe(world);
  const planId = await mirrored(world, id);
  const token = await world.portalToken('ann@example.org');
  const paymentToken = stripe.createConfirmationToken(world.keys.publishableKey, {
    number: CARDS.mastercard,
    setupFutureUsage: 'off_session',
  });
  await world.anonymous.portal.addMethod({ token, paymentToken, planId });
  expect(stripe.paymentMethod(stripe.subscription(id).default_payment_method as string).card?.last4).toBe(
    '4444',
  );

  const [{ payToken }] = (await world.anonymous.portal.get({ token })).plans;
  expect((await world.anonymous.payLink.get({ token: world.linkFor(planId) })).choices).toEqual([]);
  stripe.injectFault({ fault: 'drop_before', match: writes });
  await world.payByLink(payToken);
  expect((await world.plan(planId)).collection).toBe('provider');

  world.goTo('2027-02-05', 15);
  await world.runCharges();
  await runSubscriptionImports(world.app, world.org);
  await world.runCharges();
  expect([stripe.subscription(id).status, world.charged().length, await world.upcoming(planId)]).toEqual([
    'canceled',
    4,
    ['2027-03-05 2500'],
  ]);

  await world.chargeOn('2027-03-05');
  await world.deliverWebhooks();
  expect([world.charged().length, await world.plan(planId)]).toMatchObject([
    5,
    { collection: 'automatic', status: 'active', paidAmountCents: 12_500 },
  ]);
});

test('a GoCardless subscription is mirrored through a late failure, and refuses in words what it cannot do', async () => {
  const world = await startWorld({ currency: 'GBP', timeZone: 'Europe/London' });
  const { gocardless } = world.sandbox;
  const { accessToken, deliverWebhooks } = await world.connectGoCardless();
  const id = gocardless.createSubscription(gocardless.createMandate(accessToken), {
    amount: 2000,
    startDate: '2026-12-01',
  });
  const planId = await mirrored(world, id);
  expect([await books(world, planId), await world.upcoming(planId)]).toEqual([
    ['2026-12-01 2000', '2027-01-04 2000'],
    ['2027-02-01 2000'],
  ]);

  world.goTo('2027-02-04');
  gocardless.failLate(gocardless.rows(accessToken, 'payments')[2].id);
  await deliverWebhooks();
  expect([(await books(world, planId)).slice(2), await world.plan(planId)]).toMatchObject([
    ['2027-02-01 2000', '2027-02-04 -2000'],
    { status: 'active', pastDue: true, paidAmountCents: 4000 },
  ]);

  const { plans } = world.staff;
  await expect(plans.changeNextDate({ planId, date: '2027-03-10', moveRest: true })).rejects.toThrow(
    'GoCardless cannot change the day',
  );
  await expect(plans.pause({ planId, until: '2027-04-01' })).rejects.toThrow(
    'GoCardless cannot pause until a date',
  );
  await plans.changeAmount({ planId, amountCents: 1500 });
  await plans.pause({ planId });
  expect(gocardless.rows(accessToken, 'subscriptions')).toMatchObject([{ status: 'paused', amount: 1500 }]);
  await plans.resume({ planId });
  world.goTo('2027-02-26');
  const { message } = await plans.cancel({ planId, note: 'Moved away' });
  for (const said of [message, (await world.mail('canceled'))[0].text])
    expect(said).toContain('A payment of £15.00 is already on its way');
  world.goTo('2027-03-03');
  await deliverWebhooks();
  expect(await world.plan(planId)).toMatchObject({ status: 'canceled', paidAmountCents: 5500 });

  // The old system may have claimed Gift Aid on what was paid before mirroring began.
  await turnOnGiftAid(world);
  const { rows } = await world.staff.contributions.list({ kind: 'payment', sort: 'receipt', order: 'asc' });
  expect(rows.map(({ giftAid }) => giftAid)).toEqual(['excluded', 'excluded', 'refunded', 'no_declaration']);
});

test('a donor switches from a Stripe subscription to a Direct Debit, and never comes back from its page', async () => {
  const world = await startWorld({ currency: 'GBP', timeZone: 'Europe/London' });
  const { gocardless, stripe } = world.sandbox;
  const { accessToken, deliverWebhooks } = await world.connectGoCardless();
  const id = subscribe(world, { currency: 'gbp' });
  await mirrored(world, id);
  const [{ payToken }] = (
    await world.anonymous.portal.get({ token: await world.portalToken('ann@example.org') })
  ).plans;
  await world.anonymous.payLink.pay({ ...(await world.fillInLink(payToken)), directDebit: true });
  expect(stripe.subscription(id).status).toBe('active');

  gocardless.authorize(gocardless.rows(accessToken, 'billing_request_flows')[0].authorisation_url);
  await deliverWebhooks();
  await runSubscriptionImports(world.app, world.org);
  await world.chargeOn('2027-01-29');
  world.goTo('2027-02-06');
  expect([
    stripe.subscription(id).status,
    world.charged().length,
    gocardless.rows(accessToken, 'payments'),
  ]).toMatchObject(['canceled', 3, [{ amount: 2500, charge_date: '2027-02-05' }]]);
});

test.each([
  ['paid last month', '2027-01-31', '2027-02-28'],
  ['on its way for this month', '2027-02-28', '2027-03-31'],
  ['taken early for a weekend', '2027-02-26', '2027-03-31'],
])('after a payment %s, our first charge is for the next period', (_, dueOn, first) => {
  const plan = { anchorDate: '2026-12-31', frequency: 'monthly', intervalCount: 1 };
  expect(firstDateToCharge(plan, { payments: [{ dueOn }] }, '2027-02-24')).toBe(first);
});
