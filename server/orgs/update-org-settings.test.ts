import { expect, test } from 'vitest';
import { startWorld } from '../testing/world.ts';

test('settings are checked, and the currency is fixed once there are prices', async () => {
  const { staff, publishForm } = await startWorld();
  const { org } = await staff.session.get();
  await expect(staff.org.update({ ...org, timeZone: 'Mars/Olympus' })).rejects.toThrow(/time zone name/);

  await staff.org.update({ ...org, currency: 'GBP', timeZone: 'europe/london', locale: 'en-gb' });
  expect((await staff.session.get()).org).toMatchObject({
    currency: 'GBP',
    timeZone: 'Europe/London',
    locale: 'en-GB',
  });
  await publishForm();
  await expect(staff.org.update(org)).rejects.toThrow(/Prices have been set in GBP/);
});

test('a logo must be a PNG or a JPEG, whatever it claims to be', async () => {
  const { staff } = await startWorld();
  await expect(staff.org.setLogo({ base64: btoa('<svg onload="alert(1)"/>') })).rejects.toThrow(
    /not a PNG or JPEG/,
  );
  await staff.org.setLogo({ base64: btoa('\x89PNG\r\n\x1a\n') });
  expect((await staff.session.get()).org.logoUrl).toMatch(/^https:\/\/pay\.example\.org\/logos\//);
});

test('two funds cannot have one name', async () => {
  const { staff } = await startWorld();
  await expect(staff.funds.save({ name: 'GENERAL' })).rejects.toThrow(/already a fund/);
});
