import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, expect, field, fillIn, link, test } from './staff.ts';

test('the audit log is searched and filtered through its address, and leads to the plan', async ({
  page,
  site,
  open,
}) => {
  const planId = await site.enroll();
  site.goTo('2027-01-12');
  await site.staff.funds.save({ name: 'Roof' });
  await open('settings/audit-log?pageSize=3');
  const rows = page.locator('tbody tr');
  await expect(rows.first()).toContainText(/Fund saved.*Roof.*Sample Admin/);
  await button(page, 'Next').click();
  await expect(page.getByText(/^4–6 of/)).toBeVisible();

  await open('settings/audit-log');
  await button(page, 'Filters').click();
  await expect(rows.first()).toBeVisible();
  await expectAccessibleAtBothWidths(page);
  await field(page, 'Staff member').selectOption('Sample Admin');
  await fillIn(page, { From: '2027-01-11' });
  await expect(rows).toHaveText([/Fund saved/]);
  await field(page, 'Action').selectOption('Plan created');
  await expect(page).toHaveURL(/actorId=.*from=2027-01-11&action=plan\.created/);
  await expect(page.getByText('Nothing matches')).toBeVisible();
  await expectAccessibleAtBothWidths(page);

  await button(page, 'Clear filters').click();
  await page.getByRole('searchbox').fill('ann sample');
  await expect(rows.filter({ hasNotText: 'Ann Sample' })).toHaveCount(0);
  await link(rows.filter({ hasText: 'Plan created' }), 'Ann Sample: Summer camp').click();
  await expect(page).toHaveURL(`${site.url}/org-dashboard/payment-plans/${planId}`);
});
