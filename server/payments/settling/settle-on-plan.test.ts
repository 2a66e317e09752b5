import { expect, test } from 'vitest';
import { BANKS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

test('consent that was given before a second dispute does not restart charging when its debit clears', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.liveUntil('2027-02-10');
  const [down, first] = world.intents();
  world.sandbox.stripe.openDispute(down.id);
  await world.deliverWebhooks();
  await world.payByLink(world.linkFor(id), { card: { bank: BANKS.good } });
  world.sandbox.stripe.openDispute(first.id);
  await world.liveUntil('2027-03-11');

  expect(await world.plan(id)).toMatchObject({ status: 'failed', needsAuthorization: true });
  expect(world.intents()).toHaveLength(3);
});
