import { readFile } from 'node:fs/promises';
import { syncXero } from '../../server/accounting/xero/sync-xero.ts';
import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, expect, field, link, region, test } from './staff.ts';

test('an admin connects Xero, mends what it refuses, and finds a plan’s invoice there', async ({
  page,
  site,
  open,
}) => {
  await site.enroll();
  const { store } = site.sandbox.xero;
  const [tenant] = store.all('tenants');
  store.put('tenants', { ...tenant, lockDate: '2027-01-31' });

  await open('settings/accounting');
  await button(page, 'Connect to Xero').click();
  await button(page, 'Allow access').click();
  await field(page, 'Sample Books').check();
  await button(page, 'Use this organization').click();
  for (const [label, account] of Object.entries({
    Stripe: '091 · Stripe clearing',
    'Offline payments': 'Sample bank account',
    Income: '200 · General income',
    'Fees covered by payers': '260 · Fees covered by payers',
    'Overpayments and returned money': '850 · Overpayments held',
  }))
    await field(page, label).selectOption({ label: account });
  await button(page, 'Start syncing').click();
  await expect(button(page, 'Save accounts')).toBeVisible();
  await syncXero(site.app, site.org);
  await expect(region(page, 'Xero')).toContainText('The books are locked up to 2027-01-31.');
  await expectAccessibleAtBothWidths(page);

  const download = page.waitForEvent('download');
  await link(page, 'Export journal').click();
  expect(await readFile(await (await download).path(), 'utf8')).toContain(
    'Accounts receivable,,1200.00,,USD',
  );

  store.put('tenants', { ...store.get('tenants', tenant.id), lockDate: '' });
  await page.getByRole('link', { name: /^Needs attention/ }).click();
  const planPath = await link(page, 'Ann Sample · Summer camp').getAttribute('href');
  await button(page, 'Try again').click();
  await expect(page.getByText('Xero is missing some records')).toBeHidden();
  await syncXero(site.app, site.org);

  await page.goto(site.url + planPath);
  await expect(region(page, 'Contributions')).toContainText('In Xero');
  await page.goto(await region(page, 'Xero').getByRole('link').getAttribute('href'));
  await expect(page.getByRole('row').last()).toContainText(/Amount due, USD\s*1100\.00/);
});
