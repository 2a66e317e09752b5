import { readFile, writeFile } from 'node:fs/promises';
import { findBreaches } from '../server/operations/invariants/check-books.ts';
import { directDebitIn } from '../server/testing/direct-debit.ts';
import { turnOnGiftAid } from '../server/testing/gift-aid.ts';
import { readHmrcSchedule } from '../server/testing/read-hmrc-schedule.ts';
import { readPdf } from '../server/testing/read-pdf.ts';
import { button, expect, field, fillIn, link, test } from './admin/staff.ts';
import { authorization, finishAtGoCardless, heading } from './payer.ts';

test('a UK charity’s year of a £20 Direct Debit adds up in its payouts, its claims and the donor’s statement', async ({
  page,
  site,
  open,
}) => {
  const dialog = page.getByRole('dialog');
  const bank = site.sandbox.gocardless;
  await site.rows(`update organizations set currency = 'GBP', locale = 'en-GB', time_zone = 'Europe/London'`);
  site.goTo('2027-04-12');
  await turnOnGiftAid(site);
  const debit = await directDebitIn(site);
  bank.schedulePayouts(debit.accessToken);

  /** Each payment is sent a week before the 12th, and has been paid out by the 28th. */
  async function collect(...months: string[]) {
    for (const month of months) {
      await site.chargeOn(`${month}-05`);
      await settleOn(`${month}-28`);
    }
  }
  async function settleOn(day: string) {
    site.goTo(day);
    await debit.deliverWebhooks();
    await site.staff.payouts.check();
  }
  async function claim(today: string, name: string) {
    site.goTo(today);
    await open('reports/gift-aid');
    await button(page, 'Create claim').click();
    const promised = await dialog.innerText();
    await button(dialog, 'Create claim').click();
    await expect(page.getByText('Not filed yet')).toBeVisible();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Download').first().click(),
    ]);
    await file.saveAs(`test-results/${name}`);
    await button(page, 'Mark as filed').click();
    await button(dialog, 'Mark as filed').click();
    await expect(dialog).toBeHidden();
    return { promised, ...readHmrcSchedule(await readFile(await file.path()), today) };
  }
  const gifts = (...rows: string[]) => rows.map((row) => `Mrs|Zoë|Sample|12|LS1 4AP|||${row}|20.00`);

  await page.goto((await site.publishGiving({ suggestedCents: [2000] })).url);
  await fillIn(page, { 'Your name': 'Zoë Sample', 'Your e-mail address': 'zoe@example.org' });
  for (const name of ['Give regularly', '£20', 'Monthly', 'Direct Debit'])
    await page.getByRole('radio', { name }).check();
  await page.getByLabel('Yes, add Gift Aid').check();
  await page.getByLabel('Title').fill('Mrs');
  await fillIn(page, {
    'First name': 'Zoë',
    'Last name': 'Sample',
    'House name or number': '12',
    'Street and town': 'Mill Lane, Leeds',
    'Home postcode': 'LS1 4AP',
  });
  await authorization(page).check();
  await button(page, 'Give £20.00 every month').click();
  await finishAtGoCardless(page);
  await expect(heading(page, 'Your gift is set up')).toBeVisible();
  await settleOn('2027-04-28');
  await collect('2027-05', '2027-06', '2027-07');

  // July's payment fails after it was paid out. It is collected again once the donor has agreed anew.
  bank.failLate(debit.payments().at(-1).id);
  await settleOn('2027-07-29');
  const [failure] = await site.mail('payment failed');

  await page.goto(/http\S+\/pay\/\S+/.exec(failure.text)[0]);
  await page.getByRole('radio', { name: 'Direct Debit' }).check();
  await authorization(page).check();
  await button(page, 'Pay £20.00').click();
  await finishAtGoCardless(page);
  await expect(heading(page, 'Your payment is on its way')).toBeVisible();
  await collect('2027-08', '2027-09');

  expect(await claim('2027-09-30', 'gift-aid-claim-1.ods')).toEqual({
    promised: expect.stringContaining('It claims £30.00 on 6 gifts'),
    earliest: '16/04/27',
    overclaimedTax: '',
    donations: gifts('16/04/27', '12/05/27', '14/06/27', '04/08/27', '12/08/27', '13/09/27'),
  });

  await open(`payment-plans/${(await site.staff.plans.list({})).rows[0].id}`);
  await button(page, 'Refund').first().click();
  await field(page, 'Part of it').check();
  await fillIn(page, { Amount: '7.50' });
  await button(page, 'Refund £7.50').click();
  await expect(dialog).toBeHidden();
  await collect('2027-10', '2027-11', '2027-12', '2028-01', '2028-02', '2028-03');

  // A quarter of the £7.50 refund is £1.875, and HMRC gets the half penny.
  expect(await claim('2028-04-06', 'gift-aid-claim-2.ods')).toEqual({
    promised: expect.stringMatching(/It claims £30.00 on 6 gifts.*£1.88/),
    earliest: '12/10/27',
    overclaimedTax: '1.88',
    donations: gifts('12/10/27', '12/11/27', '13/12/27', '12/01/28', '14/02/28', '13/03/28'),
  });

  await open('contributions/payouts');
  await expect(page.getByRole('row').filter({ hasText: 'Reconciled' })).toHaveCount(12);
  const [byFund] = await Promise.all([page.waitForEvent('download'), link(page, 'Export by fund').click()]);
  const lines = (await readFile(await byFund.path(), 'utf8')).trim().split('\r\n').slice(1);
  // Gross, refunds, reversals, other, fees and net: £232.50 given, less £4.80 in fees.
  const month = '20.00,0.00,0.00,0.00,-0.40,19.60';
  expect(lines.map((line) => line.split(',').slice(6, 12).join())).toEqual([
    ...Array(4).fill(month),
    '40.00,0.00,-20.00,0.00,-0.40,19.60',
    month,
    '20.00,-7.50,0.00,0.00,-0.40,12.10',
    ...Array(5).fill(month),
  ]);
  expect(bank.rows(debit.accessToken, 'payouts').reduce((sum, { amount }) => sum + amount, 0)).toBe(
    23_250 - 480,
  );

  await open('reports/statements');
  await button(page, 'E-mail statements').click();
  await button(page, 'Send 1 statement').click();
  await expect(page.getByText('1 on the way')).toBeVisible();
  const [{ attachments }] = await site.mail('giving statement');
  const pdf = Buffer.from(attachments[0].base64, 'base64');
  await writeFile('test-results/statement-2027-28.pdf', pdf);
  const [statement] = (await readPdf(pdf)).pages;
  expect(statement).toMatch(/Zoë Sample\nPeriod 6 April 2027 to 5 April 2028/);
  expect(statement).toContain('16 Apr 2027 General fund: gift 1 (£20.00, less £7.50 returned) £12.50');
  expect(statement).not.toContain('Jul 2027');
  expect(statement).toContain('Total £232.50');
  expect(await findBreaches(site.app, site.org)).toEqual([]);
});
