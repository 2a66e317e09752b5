import type { Page } from '@playwright/test';
import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, expect, field, fillIn, region, test } from './staff.ts';

const refunded = (site) => site.sandbox.stripe.refunds(site.keys.secretKey).map(({ amount }) => amount);
const figures = (page: Page) => region(page, 'Summary').getByRole('definition');

test('part of a payment is forgiven and part is owed again, and the plan still adds up', async ({
  page,
  site,
  open,
}) => {
  await open(`payment-plans/${await site.enroll({ installmentCount: 2 })}`);
  const dialog = page.getByRole('dialog');
  await button(page, 'Refund').click();
  await field(page, 'Part of it').check();
  await fillIn(page, { Amount: '100.01' });
  await button(dialog, 'Refund').click();
  await expect(field(page, 'Amount')).toHaveAccessibleDescription(/up to \$100\.00/);
  await fillIn(page, { Amount: '25', 'Reason (optional)': 'Sibling discount' });
  await expect(dialog).toContainText('$25.00 goes back to Visa ending in 4242');
  await expect(dialog).toContainText('balance stays at $1,100.00');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Refund $25.00').click();
  await expect(dialog).toBeHidden();

  await button(page, 'Refund').click();
  await expect(field(page, 'All that is left, $75.00')).toBeChecked();
  await field(page, 'The payer owes it again').check();
  await expect(dialog).toContainText('balance rises from $1,100.00 to $1,175.00');
  await button(page, 'Refund $75.00').click();
  await expect(dialog).toBeHidden();

  await expect(figures(page)).toContainText(['$1,200.00', '$0.00', '$25.00', '$1,175.00']);
  await expect(region(page, 'Installments').getByRole('row')).toContainText([
    /Down payment.*\$25\.00.*Forgiven/,
    /1 of 2.*\$550\.00/,
    /2 of 2.*\$550\.00/,
    /Down payment.*Owed again.*Apr 10, 2027.*\$75\.00.*Scheduled/,
  ]);
  await expect(region(page, 'Contributions')).toContainText(/-\$25\.00.*-\$75\.00.*Net received\$0\.00/);
  await expect(button(page, 'Refund')).toBeHidden();
  await expectAccessibleAtBothWidths(page);
  expect(refunded(site)).toEqual([2500, 7500]);
});

test('a lost reply is asked for again, and refunds once', async ({ page, site, open }) => {
  await site.enroll({}, { kind: 'full' });
  await open(`submissions/${(await site.staff.submissions.list()).rows[0].id}`);
  await button(page, 'Refund').click();
  await expect(page.getByText('On the plan')).toBeHidden();
  await field(page, 'Part of it').check();
  await fillIn(page, { Amount: '200' });
  await page.route('**/contributions.refund*', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await button(page, 'Refund $200.00').click();
  await expect(page.getByRole('alert')).toContainText('may or may not have been made');
  await expect(field(page, 'Amount')).toBeDisabled();

  await button(page, 'Refund $200.00').click();
  await expect(region(page, 'Contributions')).toContainText('Net received$1,000.00');
  expect(refunded(site)).toEqual([20_000]);
});

test('a refund that Stripe leaves unanswered is not called done, and can be checked again', async ({
  page,
  site,
  open,
}) => {
  await site.enroll();
  const match = ({ method, path }) => method === 'POST' && path.endsWith('/refunds');
  site.sandbox.stripe.injectFault({ fault: 'error_after', match });
  await open('contributions');
  await button(page, 'Refund').click();
  await button(page, 'Refund $100.00').click();
  await expect(page.getByRole('alert')).toContainText('has not said whether this refund of $100.00');
  await expectAccessibleAtBothWidths(page);

  site.goTo('2027-01-10', 11);
  await open('attention');
  await button(page, 'Check again').click();
  await expect(page.getByText('Nothing needs your attention')).toBeVisible();
  expect(refunded(site)).toEqual([10_000]);
});
