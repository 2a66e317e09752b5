import { setupLink } from '../../server/access/staff/first-setup.ts';
import { PASSWORD } from '../../server/testing/open-world.ts';
import { expectAccessible } from '../fixtures.ts';
import { button, expect, field, fillIn, link, signInAs, test, title } from './staff.ts';

test.use({ timezoneId: 'America/Denver' });

test('the setup link makes the first organization, signs its admin in, and works once', async ({
  page,
  site,
}) => {
  // A sample organization does not count, so the installation is new again.
  await site.rows('update organizations set is_sample = true');
  const url = await setupLink(site.app);
  await page.goto(url);
  await fillIn(page, { 'Organization name': 'St. Anne’s Sample Parish' });
  await expect(field(page, 'Short name')).toHaveValue('st-annes-sample-parish');
  await expect(field(page, 'Time zone')).toHaveValue('America/Denver');

  await fillIn(page, { 'Your name': 'Sam Sample', 'Your e-mail': 'sam@example.org', Password: 'short' });
  await button(page, 'Create organization').click();
  await expect(field(page, 'Password')).toBeFocused();
  await expect(field(page, 'Password')).toHaveAccessibleDescription(/Use at least 10 characters/);
  await expectAccessible(page);

  await fillIn(page, { Password: PASSWORD });
  await button(page, 'Create organization').click();
  await expect(link(page, 'Connect Stripe')).toBeVisible();

  await page.goto(url);
  await expect(page.getByRole('alert')).toContainText('set up already');
});

test('a forgotten password is replaced through a mailed link that works once', async ({ page, site }) => {
  await site.allowSignIn();
  await page.goto(`${site.url}/sign-in`);
  await link(page, 'Forgot your password?').click();
  await expect(title(page)).toHaveText('Reset your password');
  await fillIn(page, { 'E-mail': site.admin.email });
  await button(page, 'Send link').click();
  await expect(page.getByText('a link is on its way')).toBeVisible();

  const [message] = await site.mail('Reset your Pledgeline password');
  const choosePassword = async () => {
    await page.goto(/http\S+\/set-password\/\S+/.exec(message.text)[0]);
    await fillIn(page, { 'New password': 'another sample password' });
    await button(page, 'Save password').click();
  };
  await choosePassword();
  await link(page, 'Sign in').click();
  await signInAs(page, site.admin.email, PASSWORD);
  await expect(page.getByRole('alert')).toContainText('do not match');
  await signInAs(page, site.admin.email, 'another sample password');
  await expect(title(page)).toHaveText('Dashboard');

  await choosePassword();
  await expect(page.getByRole('alert')).toContainText('has expired or has been used already');
});

test('signing in returns to the wanted page, but only to one of the dashboard', async ({ page, site }) => {
  await site.allowSignIn();
  const wanted = `${site.url}/org-dashboard/payment-plans?status=failed`;
  await page.goto(wanted);
  await signInAs(page, site.admin.email, PASSWORD);
  await expect(page).toHaveURL(wanted);

  await page.getByRole('button', { name: 'Sample Admin' }).click();
  await expect(page.getByRole('menuitem')).toHaveText(['Your account', 'Sign out']);
  await page.getByRole('menuitem').last().click();
  await expect(title(page)).toHaveText('Sign in');
  await page.goto(wanted);
  await expect(title(page)).toHaveText('Sign in');

  await page.goto(`${site.url}/sign-in?next=//${new URL(site.sandbox.url).host}/mailbox`);
  await signInAs(page, site.admin.email, PASSWORD);
  await expect(page).toHaveURL(`${site.url}/org-dashboard`);
});

test('a member of two organizations switches between them', async ({ page, site, open }) => {
  const school = await site.addOrg('school');
  await school.publishForm();
  await site.rows('update memberships set user_id = $1 where org_id = $2', [site.admin.id, school.org.id]);
  await open('payment-plans');
  await expect(link(page, 'Finish setting up')).toBeVisible();

  await page.getByRole('button', { name: 'Sample Admin' }).click();
  await page.getByRole('menuitem', { name: 'Sample school' }).click();
  await expect(title(page)).toHaveText('Dashboard');
  await link(page, 'Forms').click();
  await expect(link(page, 'Camp registration')).toBeVisible();

  await site.rows('update memberships set user_id = $1 where org_id = $2', [school.admin.id, school.org.id]);
  await page.reload({ waitUntil: 'commit' });
  await expect(page.getByRole('banner')).toContainText('Sample camp');
});
