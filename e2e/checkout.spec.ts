import { CARDS, linkIn, NO_DOWN_PAYMENT } from '../server/testing/actors.ts';
import { expect, expectAccessible, PHONE, test } from './fixtures.ts';
import { answerChallenge, chooseThePlan, confirmation, startPlan, typeCard } from './payer.ts';

test.use({ viewport: PHONE });

test('a payer is shown what is missing, keeps their answers through a decline, and enrolls with another card', async ({
  page,
  site,
}) => {
  const form = await site.publishForm({}, [
    { type: 'heading', label: 'About your camper' },
    { type: 'text', label: 'Camper', required: true, helpText: 'As on their school record' },
    { type: 'choice', label: 'Session', required: true, options: ['June', 'July'] },
    { type: 'checkboxes', label: 'Activities', options: ['Canoeing', 'Crafts'] },
    { type: 'address', label: 'Home' },
  ]);
  await page.goto(form.url);
  await page.getByRole('button', { name: 'Continue' }).click();
  await expect(page.getByLabel('Your name')).toBeFocused();
  await expect(page.getByText('Choose a payment option.')).toBeVisible();
  await expectAccessible(page);

  await chooseThePlan(page, form.url);
  await expect(page.getByRole('table', { name: 'Payment schedule' }).getByRole('row')).toHaveCount(13);
  await expect(page.getByRole('row', { name: 'Down payment Due today $100.00' })).toBeVisible();
  await expect(page.getByRole('row', { name: '11 of 11 Dec 10, 2027 $100.00' })).toBeVisible();
  await page.getByLabel('Camper').fill('Ava');
  await page.getByLabel('July').check();
  await page.getByLabel('Crafts').check();
  await typeCard(page, CARDS.insufficientFunds);
  await startPlan(page);
  await expect(page.getByRole('alert')).toContainText('insufficient funds. Nothing was charged.');
  await expect(page.getByLabel('Camper')).toHaveValue('Ava');
  await expectAccessible(page);
  expect((await site.staff.plans.list()).total).toBe(0);

  await typeCard(page, CARDS.visa);
  await startPlan(page);
  await expect(confirmation(page)).toBeFocused();
  await expectAccessible(page);
  await page.reload();
  await expect(confirmation(page)).toBeVisible();

  const [{ id }] = (await site.staff.submissions.list()).rows;
  expect((await site.staff.submissions.get({ id })).answers.map(({ value }) => value)).toEqual([
    'Ava',
    'July',
    ['Crafts'],
    null,
  ]);
  expect(site.charged()).toEqual([10_000]);

  await page.getByRole('button', { name: 'Fill in this form again' }).click();
  await expect(page.getByLabel('Your name')).toBeEmpty();
});

test('the plan cannot start without the authorization', async ({ page, site }) => {
  await chooseThePlan(page, (await site.publishForm()).url);
  await page.getByRole('checkbox', { name: /^I authorize/ }).uncheck();
  await typeCard(page, CARDS.visa);
  await startPlan(page);
  await expect(page.getByText('Accept the authorization to start')).toBeVisible();
  expect(site.intents()).toEqual([]);
});

test('a payer who looks at the plan and then pays in full is charged once, and no card is kept', async ({
  page,
  site,
}) => {
  await chooseThePlan(page, (await site.publishForm()).url);
  await typeCard(page, CARDS.visa);
  await page.getByRole('radio', { name: /^Pay in full today/ }).check();
  await page.getByRole('button', { name: 'Pay $1,200.00' }).click();
  await expect(page.getByRole('heading', { name: 'Payment received' })).toBeVisible();
  expect(site.intents()).toMatchObject([{ amount: 120_000, status: 'succeeded', setup_future_usage: null }]);
});

for (const [what, terms, charged] of [
  ['a down payment', {}, [10_000]],
  ['a card saved for later', { ...NO_DOWN_PAYMENT, startTiming: 'first_of_next_month' }, []],
]) {
  test(`3-D Secure can be failed and then passed, for ${what}`, async ({ page, site }) => {
    await chooseThePlan(page, (await site.publishForm(terms)).url);
    await typeCard(page, CARDS.needsAuthentication);
    await startPlan(page);
    await answerChallenge(page, 'Fail');
    await expect(page.getByRole('alert')).toContainText('security check was not completed');

    await startPlan(page);
    await answerChallenge(page, 'Complete');
    await expect(confirmation(page)).toBeVisible();
    expect([site.charged(), (await site.staff.plans.list()).total]).toEqual([charged, 1]);
  });
}

test('a price that changes while the page is open is shown, and must be accepted, before any charge', async ({
  page,
  site,
}) => {
  const form = await site.publishForm();
  await chooseThePlan(page, form.url);
  await typeCard(page, CARDS.visa);
  await site.staff.templates.save({
    ...form.blocks[0].templates[0],
    totalAmountCents: 130_000,
    downPaymentAmountCents: 20_000,
  });
  await startPlan(page);

  await expect(page.getByRole('alert')).toContainText('has changed since you opened this page');
  await expect(page.getByText('$1,300.00').first()).toBeVisible();
  await expect(page.getByRole('checkbox', { name: /^I authorize/ })).not.toBeChecked();
  expect(site.intents()).toEqual([]);

  await page.getByRole('checkbox', { name: /^I authorize/ }).check();
  await page.getByRole('button', { name: 'Pay $200.00 and start plan' }).click();
  await expect(confirmation(page)).toBeVisible();
  expect(site.charged()).toEqual([20_000]);
});

test('a reply that is lost on the way to the phone ends in the confirmation, not a second payment', async ({
  page,
  site,
}) => {
  await chooseThePlan(page, (await site.publishForm()).url);
  await typeCard(page, CARDS.visa);
  await page.route('**/checkout.submit', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await startPlan(page);
  await expect(confirmation(page)).toBeVisible();
  expect(site.charged()).toEqual([10_000]);
});

test('an expired link gets a new one, on which the payer catches up', async ({ page, site }) => {
  const id = await site.enroll();
  await site.declineNext(id, 'expired_card');
  await site.liveUntil('2027-02-10');
  const expired = linkIn((await site.mail('Action needed'))[0]);
  site.goTo('2027-04-20');

  await page.goto(`${site.url}/pay/${expired}`);
  await page.getByRole('button', { name: 'Send me a new link' }).click();
  await expect(page.getByRole('heading', { name: 'Check your e-mail' })).toBeVisible();

  await page.goto(`${site.url}/pay/${linkIn((await site.mail('Your payment link'))[0])}`);
  await page.getByRole('radio', { name: /^Pay \$300\.00/ }).check();
  await typeCard(page, CARDS.mastercard);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Pay $300.00' }).click();
  await expect(page.getByText('$400.00 of $1,200.00')).toBeVisible();
  await expect(page.getByText('Mastercard ending in 4444')).toBeVisible();
});

test('a closed form, an unknown form and a broken link each say so', async ({ page, site }) => {
  const form = await site.staff.forms.close(await site.publishForm());
  for (const [url, text] of [
    [form.url, 'This form has closed.'],
    [`${site.url}/f/camp/nothing`, 'There is no form at this address.'],
    [`${site.url}/pay/broken`, 'This link is not valid.'],
  ]) {
    await page.goto(url);
    await expect(page.getByText(text)).toBeVisible();
    await expectAccessible(page);
  }
});
