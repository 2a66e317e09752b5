import { readFile } from 'node:fs/promises';
import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, chooseAction, expect, field, fillIn, link, region, test, title } from './staff.ts';

const idOf = async (site, search: string) => (await site.staff.people.list({ search })).rows[0].id;

test('a person is edited, and their duplicate is merged into them', async ({ page, site, open }) => {
  const form = await site.publishForm();
  await site.enrollOn(form);
  await site.enrollOn(form, { name: 'Annie Sample', email: 'annie@example.org' });
  const [ann, annie] = [await idOf(site, 'ann@'), await idOf(site, 'annie@')];
  await open(`people/${ann}`);
  await expect(region(page, 'Totals')).toContainText(/Balance\$1,100\.00.*Total paid\$100\.00/);
  await expect(region(page, 'Payment methods')).toContainText(/4242.*In use/);
  await expect(link(page, 'New plan')).toHaveAttribute(
    'href',
    `/org-dashboard/payment-plans/new?personId=${ann}`,
  );
  await expectAccessibleAtBothWidths(page);

  await button(page, 'Edit').click();
  await fillIn(page, { 'E-mail': 'annie@example.org', 'Phone (optional)': '555 0100' });
  await button(page, 'Save').click();
  await expect(field(page, 'E-mail')).toHaveAccessibleDescription(/merge them instead/);
  await expectAccessibleAtBothWidths(page);
  await fillIn(page, { 'E-mail': 'ann.sample@example.org' });
  await button(page, 'Save').click();
  await expect(region(page, 'Contact')).toContainText(/ann\.sample@example\.org.*555 0100/);

  await chooseAction(page, 'Ann Sample', 'Merge with a duplicate');
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('No one else matches');
  await fillIn(page, { 'Find the duplicate': 'Sample' });
  await expect(dialog.getByRole('listitem')).toContainText('annie@example.org');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Choose').click();
  await page.getByRole('radio', { name: 'Annie Sample' }).check();
  await expect(dialog).toContainText(
    '1 plan, 1 contribution, 1 payment method and 1 submission will move from Ann Sample (ann.sample@example.org) to Annie Sample.',
  );
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Merge').click();
  await expect(page).toHaveURL(`${site.url}/org-dashboard/people/${annie}`);
  await expect(region(page, 'Totals')).toContainText('$2,200.00');
  await expect(region(page, 'Contact')).toContainText(/Also known by\s*ann\.sample@example\.org/);
});

test('a person’s data is exported, and erasing them keeps only the amounts', async ({ page, site, open }) => {
  await site.enroll();
  await open(`people/${await idOf(site, 'Ann')}`);
  const downloading = page.waitForEvent('download');
  await chooseAction(page, 'Ann Sample', 'Export their data');
  const download = await downloading;
  expect(download.suggestedFilename()).toBe('ann-sample.json');
  expect(await readFile(await download.path(), 'utf8')).toContain('ann@example.org');

  await chooseAction(page, 'Ann Sample', 'Erase');
  await expect(page.getByRole('dialog')).toContainText('1 running plan will be canceled');
  await button(page, 'Erase for good').click();
  await expect(field(page, 'Type their name to confirm')).toHaveAccessibleDescription(/Type “Ann Sample”/);
  await expectAccessibleAtBothWidths(page);
  await fillIn(page, { 'Type their name to confirm': 'Ann Sample' });
  await button(page, 'Erase for good').click();

  await expect(title(page)).toHaveText('Erased person');
  await expect(page.getByRole('main')).not.toContainText(/Ann|4242/);
  await expect(region(page, 'Totals')).toContainText(/Balance\$0\.00.*Total paid\$100\.00/);
  await expect(region(page, 'Payment plans')).toContainText('Canceled');
  await expect(button(page, 'Edit')).toBeHidden();
  await expectAccessibleAtBothWidths(page);
  expect(await site.attention()).toMatchObject([{ kind: 'erased_debt', amountCents: 110_000 }]);
});

test('someone who has only sent a form has nothing to pay', async ({ page, site, open }) => {
  await site.enrollOn(await site.publishForm(null, [{ type: 'text', label: 'Camper’s name' }]));
  await open(`people/${await idOf(site, 'Ann')}`);
  await expect(region(page, 'Payment plans')).toContainText('They have no payment plan.');
  await expect(region(page, 'Submissions')).toContainText('Camp registration');
  await expectAccessibleAtBothWidths(page);
});
