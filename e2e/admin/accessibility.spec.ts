import { expectAccessible, expectAccessibleAtBothWidths, PHONE } from '../fixtures.ts';
import { button, chooseAction, expect, field, link, region, test, title } from './staff.ts';

test('the pages before signing in, and the empty ones, are accessible', async ({ page, site, open }) => {
  for (const path of ['sign-in', 'forgot-password', 'set-password/sample', 'setup/sample']) {
    await page.goto(`${site.url}/${path}`);
    await expectAccessibleAtBothWidths(page);
  }
  for (const path of ['payment-plans', 'forms', 'nowhere']) {
    await open(path);
    await expectAccessibleAtBothWidths(page);
  }
  await page.keyboard.press('Tab');
  await expect(link(page, 'Skip to content')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main')).toBeFocused();

  await page.setViewportSize(PHONE);
  await button(page, 'Menu').click();
  await expect(page.getByRole('dialog')).toHaveCSS('opacity', '1');
  await expectAccessible(page);
  await link(page, 'Settings').click();
  await expect(title(page)).toHaveText('Organization and branding');
});

test('lists, records and settings are accessible, even with a very long name', async ({
  page,
  site,
  open,
}) => {
  const name = 'Sample'.repeat(20);
  const planId = await site.enroll({}, { name, email: `${'sample'.repeat(10)}@example.org` });
  await site.declineNext(planId);
  site.goTo('2027-02-10');
  await site.runCharges();
  const { formSubmissionId } = await site.plan(planId);

  const records = [`payment-plans/${planId}`, `submissions/${formSubmissionId}`];
  for (const path of ['payment-plans', 'contributions', 'submissions', ...records, 'settings', 'forms']) {
    await open(path);
    await expectAccessibleAtBothWidths(page);
  }
  await chooseAction(page, 'Camp registration', 'Close form');
  await expect(page.getByRole('dialog')).toHaveCSS('opacity', '1');
  await expect(page.getByRole('menu')).toBeHidden();
  await expectAccessible(page);
});

test('the builder is accessible with its errors showing, and so is its preview tab', async ({
  page,
  site,
  open,
}) => {
  const { id } = await site.publishForm({}, [{ type: 'choice', label: 'Week', options: ['June', 'July'] }]);
  await open(`forms/${id}`);
  await button(page, 'Summer camp Payment Plan').click();
  await button(page, 'More settings').click();
  await button(page, 'Add Number block').click();
  await button(page, 'Save changes').click();
  await expect(field(page, 'Label')).toHaveAccessibleDescription('Enter a label.');
  await expectAccessibleAtBothWidths(page);

  await page.setViewportSize(PHONE);
  await expect(region(page, 'Preview')).toBeHidden();
  await button(page, 'Preview').click();
  await expect(region(page, 'Preview')).toContainText('11 monthly payments of $100.00');
  await expectAccessible(page);
});
