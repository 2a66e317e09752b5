import { runSubscriptionImports } from '../../server/payments/subscriptions/import-subscriptions.ts';
import { subscribe } from '../../server/testing/subscribers.ts';
import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, expect, field, link, region, test } from './staff.ts';

test('staff read their subscriptions, and post a payment that matched no one', async ({
  page,
  site,
  open,
}) => {
  const dialog = page.getByRole('dialog');
  subscribe(site);
  subscribe(site, {
    name: 'A. Sample',
    email: null,
    amount: 4000,
    startedAt: new Date('2027-01-05T18:00:00Z'),
  });
  await open('settings/payments');
  await button(page, 'Read from Stripe').click();
  await button(dialog, 'Read subscriptions').click();
  await expect(dialog).toBeHidden();
  await runSubscriptionImports(site.app, site.org);
  await expect(region(page, 'Existing subscriptions')).toContainText('1 gift and 3 payments');
  await link(page, '1 payment to review').click();

  await button(page, 'Stripe (1)').click();
  await button(page, 'Review').click();
  await field(dialog, 'Person').fill('Ann');
  await page.getByRole('option', { name: /Ann Sample/ }).click();
  await expectAccessibleAtBothWidths(page);
  await button(dialog, 'Post $40.00').click();
  await expect(dialog).toBeHidden();
  await link(page.getByRole('navigation', { name: 'Section' }), 'Contributions').click();
  await expect(page.getByRole('table', { name: 'Contributions' })).toContainText('$40.00');
});
