import { button, chooseAction, expect, field, fillIn, link, region, test } from './staff.ts';

const ONE_PIXEL_PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

test('settings apply at once, but the currency stays once a price is set', async ({ page, site, open }) => {
  await site.enroll();
  await open('settings');
  await fillIn(page, { 'Organization name': 'Sample Lakeside Camp', 'Contact e-mail': '' });
  await field(page, 'Date and number format').selectOption('de-DE');
  await field(page, 'Currency').selectOption('EUR');
  await button(page, 'Save settings').click();
  await expect(field(page, 'Currency')).toHaveAccessibleDescription(/can no longer change/);

  await field(page, 'Currency').selectOption('USD');
  await button(page, 'Save settings').click();
  await expect(page.getByText('Settings saved.')).toBeVisible();
  await expect(page.getByRole('banner')).toContainText('Sample Lakeside Camp');
  await link(page, 'Payment plans').click();
  await expect(page.getByRole('table')).toContainText(/1\.200,00\s\$.*10\.02\.2027/);
});

test('a logo is checked before it is sent, and a Stripe secret is never shown', async ({
  page,
  site,
  open,
}) => {
  await open('settings');
  const logo = region(page, 'Logo');
  const upload = (buffer: Buffer) =>
    logo.locator('[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
  await upload(Buffer.alloc(600 * 1024));
  await expect(logo).toContainText('That picture is 600 KB. Choose one of at most 512 KB.');
  await upload(Buffer.from('not a picture'));
  await expect(logo).toContainText('not a PNG or JPEG picture');
  await upload(ONE_PIXEL_PNG);
  await expect(logo.getByRole('img')).toHaveJSProperty('naturalWidth', 1);
  await button(page, 'Remove logo').click();
  await expect(logo.getByRole('img')).toBeHidden();

  await expect(region(page, 'Stripe')).toContainText('Test mode');
  await button(page, 'Replace keys').click();
  await fillIn(page, { 'Publishable key': site.keys.publishableKey, 'Secret key': 'sk_test_unknown' });
  await button(page, 'Connect Stripe').click();
  await expect(field(page, 'Secret key')).toHaveAccessibleDescription(/Stripe did not accept/);
  await fillIn(page, { 'Secret key': site.keys.secretKey });
  await button(page, 'Connect Stripe').click();
  await expect(region(page, 'Stripe')).toContainText('Stripe accepted the keys.');
  expect(await page.content()).not.toContain(site.keys.secretKey);
});

test('a fund is added, renamed, archived and restored', async ({ page, open }) => {
  await open('settings');
  const funds = region(page, 'Funds').getByRole('listitem');
  await button(page, 'New fund').click();
  await fillIn(page, { Name: 'General' });
  await button(page, 'Add fund').click();
  await expect(field(page, 'Name')).toHaveAccessibleDescription(/already a fund named “General”/);
  await fillIn(page, { Name: 'Roof' });
  await button(page, 'Add fund').click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await chooseAction(page, 'Roof', 'Rename');
  await fillIn(page, { Name: 'Building' });
  await button(page, 'Rename').click();
  await chooseAction(page, 'Building', 'Archive');
  await expect(funds).toHaveText(['General', /Building\s*Archived/]);
  await chooseAction(page, 'Building', 'Restore');
  await expect(funds).toHaveText(['Building', 'General']);
});
