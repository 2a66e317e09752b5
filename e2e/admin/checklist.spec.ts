import { expectAccessibleAtBothWidths } from '../fixtures.ts';
import { button, chooseAction, expect, fillIn, link, region, test, title } from './staff.ts';

test('the checklist leads a new organization to its first published form, then goes away', async ({
  page,
  site,
  open,
}) => {
  const club = await site.addOrg('club', { withStripe: false });
  await site.rows('update memberships set user_id = $1 where org_id = $2', [site.admin.id, club.org.id]);
  site.goTo('2027-01-11');
  const checklist = region(page, 'Get started');
  const expectDone = async (count: number) => {
    await link(page, 'Dashboard').click();
    await expect(checklist).toContainText(`${count} of 4 done`);
  };
  await open(`payment-plans?org=${club.org.id}`);
  await link(page, 'Finish setting up').click();
  await expect(checklist).toContainText('0 of 4 done');

  await link(checklist, 'Add your details').click();
  await fillIn(page, { 'Contact e-mail': 'office@example.org' });
  await button(page, 'Save settings').click();
  await expect(page.getByText('Settings saved.')).toBeVisible();
  await expectDone(1);
  await expectAccessibleAtBothWidths(page);

  await link(checklist, 'Connect Stripe').click();
  await expect(region(page, 'Stripe')).toContainText('Not connected');
  await expectAccessibleAtBothWidths(page);
  await fillIn(page, { 'Publishable key': club.keys.publishableKey, 'Secret key': club.keys.secretKey });
  await button(page, 'Connect Stripe').click();
  await expect(page.getByText('Stripe accepted the keys.')).toBeVisible();
  await expectDone(2);

  await link(checklist, 'Create a form').click();
  await fillIn(page, { 'Form title': 'Membership' });
  await button(page, 'Add Payment Plan block').click();
  await fillIn(page, { 'Plan name': 'Dues', 'Total amount': '120' });
  await button(page, 'New campaign').click();
  await fillIn(page.getByRole('dialog'), { Name: 'Spring drive' });
  await button(page, 'Add campaign').click();
  await button(page, 'Save draft').click();
  await expect(page).toHaveURL(/forms\/[\da-f-]{36}$/);
  expect(await site.rows('select campaign_id from payment_plan_templates')).toEqual([
    { campaign_id: expect.any(String) },
  ]);
  await expectDone(3);

  await link(checklist, 'Go to forms').click();
  await chooseAction(page, 'Membership', 'Publish');
  await expect(page.getByText('“Membership” is published.')).toBeVisible();
  await link(page, 'Dashboard').click();
  await expect(title(page)).toHaveText('Dashboard');
  await expect(checklist).toBeHidden();
});
