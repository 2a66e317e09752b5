import { expect, test } from 'vitest';
import { createSecrets } from '../platform/secrets.ts';
import { startWorld } from '../testing/world.ts';
import { assertReadyToCollect } from './live-mode.ts';

test('secrets are stored encrypted, and never sent back', async () => {
  const world = await startWorld();
  const seen = JSON.stringify([
    await world.rows('select * from gateway_accounts, audit_log'),
    await world.staff.session.get(),
  ]);
  expect(seen).toContain(world.keys.publishableKey);
  expect(seen).not.toContain(world.keys.secretKey);
  expect(seen).not.toContain(world.keys.webhookSecret);
});

test('keys that Stripe rejects, or that do not match, are refused and the old ones stay', async () => {
  const { staff, keys } = await startWorld();
  await expect(staff.org.connectStripe({ ...keys, secretKey: 'sk_test_wrong' })).rejects.toThrow(
    /did not accept/,
  );
  await expect(staff.org.connectStripe({ ...keys, publishableKey: 'pk_live_x' })).rejects.toThrow(
    /matching pair/,
  );
  expect((await staff.session.get()).org.stripe.publishableKey).toBe(keys.publishableKey);
});

test('after a change of account, running plans are still charged where their cards are', async () => {
  const world = await startWorld();
  await world.enroll();
  await world.staff.org.connectStripe(world.sandbox.stripe.createAccount());
  await world.liveUntil('2027-02-10');
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test('staff cannot connect a live key while links would point at a private address', async () => {
  const { staff } = await startWorld({ env: { FRONTEND_URL: 'http://localhost:3000' } });
  await expect(
    staff.org.connectStripe({ secretKey: 'sk_live_x', publishableKey: 'pk_live_x' }),
  ).rejects.toThrow(/public https/);
});

test('a changed APP_SECRET is named at start, not at the first charge', async () => {
  const { app } = await startWorld();
  await expect(assertReadyToCollect({ ...app, secrets: createSecrets('another secret') })).rejects.toThrow(
    /APP_SECRET/,
  );
});
