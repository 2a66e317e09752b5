import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { BANKS, linkIn } from '../../testing/actors.ts';
import { startWeb } from '../../testing/web.ts';
import { startWorld } from '../../testing/world.ts';

const take = (world) => world.sandbox.stripe.takeWebhooks(world.keys.secretKey);

test('an event is stored once with its hash and answered before it is processed; a bad or stale signature is refused', async () => {
  const web = await startWeb();
  await web.addOrg('club');
  await web.enroll();
  const event = take(web).find(({ type }) => type === 'payment_intent.succeeded');
  const signature = event.sign();
  const post = async (slug, body = event.body, headers = { 'stripe-signature': signature }) =>
    (await fetch(`${web.url}/webhooks/stripe/${slug}`, { method: 'POST', body, headers })).status;

  expect([
    await post('camp', `${event.body} `),
    await post('camp', event.body, {}),
    await post('club'),
    await post('nobody'),
  ]).toEqual([400, 400, 400, 400]);
  expect(await post('camp', 'x'.repeat(1_100_000))).toBe(413);
  expect([await post('camp'), await post('camp')]).toEqual([200, 200]);
  expect(await web.rows('select status, payload_hash from webhook_events')).toEqual([
    { status: 'received', payload_hash: createHash('sha256').update(event.body).digest('hex') },
  ]);
  web.clock.advance(6 * MINUTE_MS);
  expect(await post('camp')).toBe(400);
});

test('"succeeded" twice at once and then an older "processing" leave it paid, with one contribution and one receipt', async () => {
  const world = await startWorld();
  const id = await world.enroll({}, { card: { bank: BANKS.good } });
  world.goTo('2027-01-20');
  const events = take(world);
  const [processing, succeeded] = ['processing', 'succeeded'].map((ending) =>
    events.find(({ type }) => type === `payment_intent.${ending}`),
  );

  await Promise.all([
    world.deliverWebhooks([succeeded]),
    world.deliverWebhooks([succeeded]),
    world.runCharges(),
  ]);
  await world.deliverWebhooks([processing]);

  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    paidAmountCents: 10_000,
    contributions: [{ amountCents: 10_000 }],
  });
  expect(await world.mail('Receipt')).toHaveLength(1);
  expect(await world.rows('select status, try_count from webhook_events')).toEqual(
    Array(2).fill({ status: 'processed', try_count: 1 }),
  );
});

test('an event that keeps failing goes to staff, who can replay it', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  world.sandbox.stripe.refundInDashboard(world.intents()[0].id, 1000);
  world.sandbox.stripe.injectFault({
    fault: 'drop_before',
    times: 999,
    match: ({ method }) => method === 'GET',
  });
  await world.deliverWebhooks(take(world).filter(({ type }) => type === 'refund.created'));
  for (let tries = 1; tries < 8; tries += 1) {
    world.clock.advance(2 * HOUR_MS);
    await world.deliverWebhooks([]);
  }
  const item = (await world.attention()).find(({ kind }) => kind === 'failed_webhook');

  world.sandbox.stripe.clearFaults();
  await world.staff.webhooks.replay({ id: item.subject });
  await world.deliverWebhooks([]);
  expect((await world.plan(id)).forgivenAmountCents).toBe(1000);
  expect((await world.staff.webhooks.list()).rows).toMatchObject([
    { type: 'refund.created', status: 'processed' },
  ]);
});

test('a card that its network updates is followed; one that changes brand needs consent again', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  const methodId = world.intents()[0].payment_method;
  world.sandbox.stripe.updateCard(methodId, { last4: '1881', expYear: 2041 });
  await world.deliverWebhooks();
  expect(await world.plan(id)).toMatchObject({
    status: 'active',
    paymentMethod: { description: 'Visa ending in 1881', expYear: 2041 },
  });

  world.sandbox.stripe.updateCard(methodId, { brand: 'mastercard' });
  await world.deliverWebhooks();
  expect(await world.plan(id)).toMatchObject({ status: 'failed', needsAuthorization: true });

  await world.payByLink(linkIn((await world.mail('confirm your new card'))[0]));
  expect([(await world.plan(id)).status, world.charged()]).toEqual(['active', [10_000]]);
});
