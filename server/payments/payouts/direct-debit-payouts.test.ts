import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';
import { reconcilePayouts } from './reconcile-payouts.ts';

test('Direct Debit payouts match to the penny through a late failure, a refund, a bounce and a long outage', async () => {
  const world = await startWorld({ currency: 'GBP', timeZone: 'Europe/London', today: '2027-01-11' });
  const {
    staff,
    sandbox: { gocardless: bank },
  } = world;
  const { accessToken, deliverWebhooks } = await world.connectGoCardless();
  bank.schedulePayouts(accessToken);
  const form = await world.publishGiving();
  async function give(amountCents: number) {
    const input = await world.fillIn(form, {
      kind: 'full',
      choices: { amountCents, gift: { timing: 'now' } },
      directDebit: true,
      paymentToken: String(amountCents).padEnd(32, 'a'),
    });
    bank.authorize((await world.anonymous.checkout.submit(input)).hostedPage.url);
    await world.anonymous.checkout.resume(input);
    return bank.rows(accessToken, 'payments').at(-1).id;
  }
  async function latestOn(day: string) {
    world.goTo(day);
    await deliverWebhooks();
    expect(await reconcilePayouts(world.app, world.org)).toEqual([]);
    const [payout] = (await staff.payouts.list()).rows;
    const { rows } = await staff.payouts.lines(payout);
    return { ...payout, lines: rows.map((line) => `${line.kind} ${line.amountCents} ${line.feeCents}`) };
  }

  // Their fees are 40.4p and 30.4p.
  const [failing, refunded] = [await give(2040), await give(1040)];
  expect(await latestOn('2027-01-20')).toMatchObject({
    provider: 'gocardless',
    amountCents: 3009,
    openLineCount: 0,
    lines: ['payment 2040 40', 'payment 1040 31'],
  });

  bank.failLate(failing);
  bank.refundInDashboard(refunded, 500);
  await give(5000);
  const second = await latestOn('2027-02-01');
  expect(second).toMatchObject({
    amountCents: 2430,
    openLineCount: 0,
    lines: ['reversal -2040 -40', 'refund -500 0', 'payment 5000 70'],
  });

  bank.bouncePayout(second.gatewayPayoutId);
  await latestOn('2027-02-02');
  expect(await world.attention()).toContainEqual(
    expect.objectContaining({ kind: 'failed_payout', subject: second.id }),
  );
  bank.payAgain(second.gatewayPayoutId);
  expect(await latestOn('2027-02-02')).toMatchObject({ id: second.id, status: 'paid', lines: second.lines });

  await give(3000);
  expect(await latestOn('2027-09-01')).toMatchObject({
    breakdown: 'unavailable',
    openLineCount: 1,
    lines: ['unitemized 2950 0'],
  });
});
