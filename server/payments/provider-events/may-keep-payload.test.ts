import { expect, test } from 'vitest';
import { CARDS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

const payloads = (world) => world.rows('select type from webhook_events where payload is not null');

test('events that arrive after an erasure are acted on and keep no payload, while other people’s do', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  await world.anonymous.checkout.submit(await world.fillIn(form, { card: CARDS.declined }));
  const planId = await world.enrollOn(form);
  await world.liveUntil('2027-02-10');
  await world.staff.people.erase({ id: (await world.plan(planId)).personId });

  const paid = world.intents().find(({ status }) => status === 'succeeded');
  world.sandbox.stripe.refundInDashboard(paid.id, 1000);
  world.sandbox.stripe.updateCard(paid.payment_method, { last4: '1881' });
  await world.deliverWebhooks();
  expect(await payloads(world)).toEqual([]);
  expect((await world.plan(planId)).paidAmountCents).toBe(19_000);

  await world.enrollOn(form, { name: 'Bo Sample', email: 'bo@example.org' });
  await world.deliverWebhooks();
  expect(await payloads(world)).toContainEqual({ type: 'payment_intent.succeeded' });
});

test('a card update that meets an erasure waits for it, and writes nothing back', async () => {
  const world = await startWorld();
  const { personId } = await world.plan(await world.enroll());
  await world.deliverWebhooks();
  world.sandbox.stripe.updateCard(world.intents()[0].payment_method, { brand: 'mastercard', last4: '1881' });
  const waiting = () =>
    world.rows(
      `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
    );

  // Holding the person stops the erasure at the point where it has their plans.
  const holder = await world.app.pool.connect();
  await holder.query('begin; select from people for no key update');
  const erasure = world.staff.people.erase({ id: personId });
  await expect.poll(waiting, { timeout: 20_000 }).toHaveLength(1);
  const update = world.deliverWebhooks();
  await expect.poll(waiting, { timeout: 20_000 }).toHaveLength(2);
  const free = await holder.query('select from payment_methods for no key update skip locked');
  await holder.query('rollback');
  holder.release();
  await Promise.all([erasure, update]);

  expect(free.rows).toHaveLength(1);
  expect(await world.rows('select brand, last4 from payment_methods')).toEqual([{ brand: '', last4: '' }]);
  expect(await world.rows('select from webhook_events where last_error is not null')).toEqual([]);
  expect(await payloads(world)).toEqual([]);
});
