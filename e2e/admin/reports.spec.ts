import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, expect, field, link, test } from './staff.ts';

const SCREENS = [
  '',
  'installments',
  'people',
  'reports/giving',
  'reports/forecast',
  'reports/past-due',
  'reports/performance',
];
const CHARTED = ['', 'reports/giving', 'reports/forecast', 'reports/past-due'];

async function fallBehind(site) {
  await site.enroll({ purpose: 'gift' }, { name: 'Ben Example', email: 'ben@example.org' });
  await site.declineNext(await site.enroll(), 'lost_card');
  site.goTo('2027-02-10');
  await site.runCharges();
}

test('a figure leads to the rows behind it, and a report keeps its period in the address', async ({
  page,
  site,
  open,
}) => {
  await fallBehind(site);
  const group = (name: string) => page.getByRole('group', { name, exact: true });

  await open('');
  await link(group('Past due'), '$100.00').click();
  await expect(page.getByRole('table').getByRole('link')).toHaveText(['Ann Sample']);
  await expect(group('Totals')).toContainText(/1 installment.*Owed \$100\.00/);

  await link(page, 'Reports').click();
  await expect(group('Net received')).toContainText('$300.00');
  await field(page, 'Period').selectOption('Last month');
  await expect(page).toHaveURL(/giving\?from=2027-01-01&to=2027-01-31$/);
  await link(group('Gifts'), '$100.00').click();
  await expect(button(page, 'Remove filter To Jan 31, 2027')).toBeVisible();
  await expect(group('Totals')).toContainText(/1 contribution.*Net \$100\.00/);

  await open('reports/performance');
  await expect(group('Charge success rate')).toContainText('50%');
  await link(page, '1 declined').click();
  await expect(page.getByRole('table').getByRole('link')).toHaveText(['Ann Sample']);
});

test('the lists and reports of a new organization are accessible', async ({ page, open }) => {
  for (const path of [...SCREENS, 'contributions', 'submissions']) {
    await open(path);
    await expectAccessibleAtBothWidths(page);
  }
});

test('they are accessible with figures and charts in them too', async ({ page, site, open }) => {
  await fallBehind(site);
  for (const path of SCREENS) {
    await open(path);
    if (CHARTED.includes(path)) await expect(page.getByRole('img', { name: 'Bar chart' })).toContainText('$');
    await expectAccessibleAtBothWidths(page);
  }
});
