import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { startWorld } from '../../testing/world.ts';
import { chooseAccounts, connectXero, differencesFromXero, signInToXero } from '../../testing/xero.ts';

test('a sign-in works once, soon, and for whoever began it, and staff choose the organization and valid accounts', async () => {
  const world = await startWorld();
  const { xero } = world.staff;
  const tenantIds = ['One', 'Two'].map((name) => world.sandbox.xero.createTenant(name));
  const late = await signInToXero(world, tenantIds);
  world.clock.advance(HOUR_MS);
  await expect(xero.connect(late)).rejects.toThrow('no such sign-in');

  const back = await signInToXero(world, tenantIds);
  await expect(xero.connect({ ...back, state: 'another' })).rejects.toThrow('no such sign-in');
  await expect((await world.addMember('admin')).api.xero.connect(back)).rejects.toThrow('no such sign-in');
  await xero.connect(back);
  await expect(xero.connect(back)).rejects.toThrow('no such sign-in');
  expect(JSON.stringify(await world.rows('select * from xero_connections'))).not.toMatch(/access-|refresh-/);

  expect(await xero.get()).toMatchObject({ stage: 'choosing', tenants: [{ name: 'One' }, { name: 'Two' }] });
  await expect(xero.chooseTenant({ tenantId: 'other' })).rejects.toThrow('not among');
  await xero.chooseTenant({ tenantId: tenantIds[1] });
  const accounts = await chooseAccounts(world);
  await expect(xero.saveMapping({ ...accounts, income: accounts.stripe })).rejects.toThrow(
    'an invoice can use',
  );
  await expect(xero.saveMapping({ ...accounts, stripe: null })).rejects.toThrow('takes payments');
  await xero.saveMapping(accounts);
  expect(await xero.get()).toMatchObject({ stage: 'syncing', tenant: { name: 'Two' } });
});

test('the token survives quiet months and a lost refresh, and after it expires or is ended, reconnecting catches up', async () => {
  const world = await startWorld();
  const { staff, clock, sandbox } = world;
  const xero = await connectXero(world);
  await world.enroll();
  await xero.sync();
  for (const days of [40, 40]) await (clock.advance(days * DAY_MS), xero.sync());

  clock.advance(DAY_MS);
  sandbox.xero.setWeather(() => 'drop_after');
  await xero.runOnce();
  sandbox.xero.setWeather(null);
  clock.advance(MINUTE_MS);
  await xero.sync();

  clock.advance(61 * DAY_MS);
  await world.runCharges();
  await xero.runOnce();
  expect(await world.attention()).toMatchObject([
    { kind: 'xero_stalled', detail: expect.stringContaining('expired') },
  ]);
  await xero.reconnect();
  await xero.sync();
  expect([await world.attention(), await differencesFromXero(world, xero)]).toEqual([[], []]);

  expect(await staff.xero.disconnect()).toEqual({ isRemovedAtXero: true });
  await world.give({ timing: 'now' });
  await xero.runOnce();
  expect([xero.documents().length, (await staff.contributions.list()).rows[0].xero]).toEqual([1, null]);
  await xero.reconnect();
  await xero.sync();
  expect([xero.documents().length, await differencesFromXero(world, xero)]).toEqual([2, []]);
});
