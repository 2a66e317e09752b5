import { BANKS, CARDS, linkIn } from '../server/testing/actors.ts';
import { expect, expectAccessible, PHONE, test } from './fixtures.ts';
import {
  answerChallenge,
  authorization,
  chooseBankAccount,
  chooseThePlan,
  confirmation,
  follow,
  heading,
  startPlan,
  typeCard,
} from './payer.ts';

test.use({ viewport: PHONE });

test('a bank account that is verified at once starts the plan, and the payer is told to expect a wait', async ({
  page,
  site,
}) => {
  await chooseThePlan(page, (await site.publishForm()).url);
  await chooseBankAccount(page, 'Succeeds');
  await expectAccessible(page);
  await startPlan(page);
  await expect(confirmation(page)).toBeVisible();
  await expect(page.getByText('A bank payment takes about four business days.')).toBeVisible();
  await expect(page.getByRole('row', { name: 'Down payment On its way $100.00' })).toBeVisible();
  await expect(page.getByText(`Bank account ending in ${BANKS.good.slice(-4)}`)).toBeVisible();
  await expectAccessible(page);
  expect(site.charged()).toEqual([]);

  await site.liveUntil('2027-01-16');
  expect((await site.staff.plans.list()).rows).toMatchObject([{ status: 'active', paidAmountCents: 10_000 }]);
});

test('a bank account that needs microdeposits is verified from the confirmation', async ({ page, site }) => {
  await chooseThePlan(page, (await site.publishForm()).url);
  await chooseBankAccount(page, 'Microdeposits');
  await startPlan(page);
  await expect(page.getByText('One more step.')).toBeVisible();
  await expectAccessible(page);

  const bank = await follow(page.getByRole('link', { name: 'Verify your account' }));
  await bank.getByLabel('Verification code').fill('SM11AA');
  await bank.getByRole('button', { name: 'Verify' }).click();
  await expect(heading(bank, 'Your bank account is verified')).toBeVisible();
  await site.liveUntil('2027-01-16');
  expect((await site.staff.plans.list()).rows).toMatchObject([{ status: 'active', paidAmountCents: 10_000 }]);
});

test('a charge that the bank wants confirmed is paid from the e-mail, with the saved card', async ({
  page,
  site,
}) => {
  await chooseThePlan(page, (await site.publishForm()).url);
  await typeCard(page, CARDS.alwaysNeedsAuthentication);
  await startPlan(page);
  await answerChallenge(page, 'Complete');
  await expect(confirmation(page)).toBeVisible();
  site.goTo('2027-02-10');
  await site.runCharges();

  await page.goto(`${site.url}/pay/${linkIn((await site.mail('Action needed'))[0])}`);
  await expect(heading(page, 'Confirm your payment')).toBeVisible();
  await expect(page.getByRole('radio', { name: /^Visa ending in 3184/ })).toBeChecked();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Pay $100.00' }).click();
  await answerChallenge(page, 'Fail');
  await expect(page.getByRole('alert')).toContainText('security check was not completed');

  await page.getByRole('button', { name: 'Pay $100.00' }).click();
  await answerChallenge(page, 'Complete');
  await expect(heading(page, 'Payment received')).toBeVisible();
  expect(site.charged()).toEqual([10_000, 10_000]);
  expect((await site.staff.plans.list()).rows).toMatchObject([{ status: 'active', paidAmountCents: 20_000 }]);
});

test('after a dispute the plan carries on only once the payer accepts the authorization again', async ({
  page,
  site,
}) => {
  const id = await site.enroll();
  site.sandbox.stripe.openDispute(site.intents()[0].id);
  await site.deliverWebhooks();

  await page.goto(`${site.url}/pay/${site.linkFor(id)}`);
  await expect(page.getByRole('table', { name: 'Due now' })).toContainText('Down payment');
  await typeCard(page, CARDS.mastercard);
  await page.getByRole('button', { name: 'Pay $100.00' }).click();
  await expect(page.getByText('Accept the authorization to continue.')).toBeVisible();
  await expectAccessible(page);
  expect(site.intents()).toHaveLength(1);

  await authorization(page).check();
  await page.getByRole('button', { name: 'Pay $100.00' }).click();
  await expect(heading(page, 'Payment received')).toBeVisible();
  expect(await site.plan(id)).toMatchObject({ status: 'active', earlierAuthorizations: [{}] });
});

test('a real payer gets through a form on which cards are being tested, and sees no puzzle', async ({
  page,
  site,
}) => {
  const form = await site.publishForm();
  for (const number of [1, 2, 3, 4, 5]) {
    const input = await site.fillIn(form, { card: CARDS.declined, email: `bot${number}@example.org` });
    await site.anonymous.checkout.submit(input);
  }
  await chooseThePlan(page, form.url);
  await typeCard(page, CARDS.visa);

  const firstReply = page.waitForResponse('**/checkout.submit');
  await startPlan(page);
  expect(await (await firstReply).json()).toMatchObject({ result: { data: { status: 'challenge' } } });
  await expect(confirmation(page)).toBeVisible();
  expect(site.charged()).toEqual([10_000]);
});
