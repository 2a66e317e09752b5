import { button, expect, field, link, region, test, title } from './staff.ts';

test('the list’s filters and page live in the address', async ({ page, site, open }) => {
  const fund = await site.staff.funds.save({ name: 'Scholarships' });
  await site.enroll(
    { installmentCount: 1, fundId: fund.id },
    { name: 'Ben Example', email: 'ben@example.org' },
  );
  site.goTo('2027-02-10');
  await site.runCharges();
  const form = await site.publishForm();
  for (let number = 1; number <= 25; number += 1) {
    await site.enrollOn(form, { name: `Payer ${number}`, email: `payer${number}@example.org` });
  }
  const payers = page.getByRole('table').getByRole('link');
  const search = page.getByRole('searchbox');

  await open('payment-plans?status=nonsense&page=0');
  await expect(payers).toHaveCount(25);
  await button(page, 'Next').click();
  await expect(payers).toHaveText(['Ben Example']);
  await button(page, 'Active 25').click();
  await expect(page).toHaveURL(/\?status=active$/);
  await search.fill('payer7@');
  await expect(payers).toHaveText(['Payer 7']);

  await page.reload();
  await expect(search).toHaveValue('payer7@');
  await expect(button(page, 'Active 1')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'Filters').click();
  await field(page, 'Fund').selectOption('Scholarships');
  await button(page, 'Clear filters').click();
  await expect(search).toHaveValue('');

  await field(page, 'Fund').selectOption('Scholarships');
  await expect(payers).toHaveText(['Ben Example']);
  await page.goBack();
  await field(page, 'Form').selectOption(form.id);
  await expect(button(page, 'All 25')).toBeVisible();
});

test('a plan shows what was agreed, what was paid and why it is behind', async ({ page, site, open }) => {
  site.goTo('2027-01-10', 23);
  const planId = await site.enroll();
  site.goTo('2027-02-10');
  await site.runCharges();
  await site.declineNext(planId);
  site.goTo('2027-03-10');
  await site.runCharges();

  await open('payment-plans');
  const row = page.getByRole('row', { name: 'Ann Sample' });
  await expect(row.getByRole('cell')).toContainText([
    'ann@example.org',
    /Summer camp.*Camp registration/,
    '$1,200.00',
    '$200.00',
    '$1,000.00',
    'Past due',
    'Mar 11, 2027',
    'Jan 10, 2027',
  ]);
  await row.getByText('Summer camp').click();

  await expect(page).toHaveTitle('Ann Sample · Pledgeline');
  const lines = region(page, 'Installments').getByRole('row');
  await expect(lines.nth(1)).toContainText(/Down payment.*Jan 10, 2027.*\$100\.00.*Paid/);
  await expect(lines.nth(3)).toContainText(
    /2 of 11.*Failed.*1.*insufficient funds.*Next try on Mar 11, 2027/,
  );
  await expect(lines.last()).toContainText('$1,200.00');
  await expect(region(page, 'Contributions').getByRole('row').last()).toContainText('$200.00');
  await expect(region(page, 'Payer')).toContainText('Visa ending in 4242');
  await expect(region(page, 'Authorization')).toContainText(
    /I authorize.*Jan 10, 2027, 11:00\sPM CST.*203\.0\.113\.7/,
  );

  await link(page, 'Contributions').click();
  await link(page, 'Ann Sample').first().click();
  await link(page, 'View submission').click();
  await expect(region(page, 'Answers')).toContainText('ann@example.org');
});

test('a list that cannot be loaded offers to try again, and a missing plan says so', async ({
  page,
  open,
}) => {
  await page.route('**/trpc/*plans.list*', (route) => route.abort());
  await open('payment-plans');
  await expect(page.getByRole('alert')).toContainText('could not be reached');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await expect(page.getByText('No payment plans yet')).toBeVisible();

  await open(`payment-plans/${crypto.randomUUID()}`);
  await expect(page.getByRole('alert')).toContainText('That plan does not exist.');
  await open('payment-plans/nonsense');
  await expect(title(page)).toHaveText('Page not found');
});
