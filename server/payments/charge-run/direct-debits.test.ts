import { expect, test } from 'vitest';
import { createBackup } from '../../operations/backup/create-backup.ts';
import { restoreBackup } from '../../operations/backup/restore-backup.ts';
import { resumeAfterHold } from '../../operations/backup/resume-after-hold.ts';
import { verifyBackup } from '../../operations/backup/verify-backup.ts';
import { MINUTE_MS } from '../../platform/clock.ts';
import { NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { directDebitIn, UK } from '../../testing/direct-debit.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { receiveWebhook } from '../provider-events/receive-webhook.ts';
import { sweep } from '../recovery/recover-attempts.ts';

/** A Monday. A new mandate's first payment is collected on the Friday, and confirmed on Monday the 18th. */
async function ukWorld(options = {}) {
  const world = await startWorld({ ...UK, today: '2027-01-11', ...options });
  const ledger = async () =>
    (
      await world.rows(
        `select concat_ws(' ', received_on, kind, amount_cents) as line from contributions order by id`,
      )
    ).map(({ line }) => line);
  return { ...world, debit: await directDebitIn(world), bank: world.sandbox.gocardless, ledger };
}

test('a monthly gift is reminded, then submitted a week ahead, and never collected before its day', async () => {
  const { debit, ...world } = await ukWorld();
  const { planId, result } = await debit.give();
  expect(result.confirmation.payment).toMatchObject({
    pendingDebit: { isDirectDebit: true },
    methodDescription: 'Direct Debit from the account ending in 11',
  });
  expect((await world.mail('Direct Debit payment is on its way'))[0].text).toMatch(
    /15 January 2027[^]*Guarantee/,
  );

  await world.chargeOn('2027-01-18', '2027-02-01');
  expect(await world.runReminders()).toBe(1);
  expect((await world.mail('reminder'))[0].text).toMatch(/due on 11 February 2027[^]*before\s4\sFebruary/i);
  await world.chargeOn('2027-02-03');
  expect(debit.payments()).toHaveLength(1);
  await world.chargeOn('2027-02-04', '2027-02-12', '2027-03-04', '2027-04-04');

  // 11 April is a Sunday.
  expect(debit.statement()).toEqual([
    '2027-01-15 2000 paid_out',
    '2027-02-11 2000 paid_out',
    '2027-03-11 2000 paid_out',
    '2027-04-12 2000 pending_submission',
  ]);
  expect(await world.ledger()).toEqual([
    '2027-01-15 payment 2000',
    '2027-02-11 payment 2000',
    '2027-03-11 payment 2000',
  ]);
  expect(await world.upcoming(planId)).toEqual(['2027-05-11 2000']);
});

test('a payer who never comes back is enrolled by webhook or by sweep, and one who never finishes is canceled', async () => {
  const { debit, bank, ...world } = await ukWorld();
  const begin = async (amountCents) => {
    const input = await debit.fillInGift({ amountCents }, { email: `${amountCents}@example.org` });
    return (await world.anonymous.checkout.submit(input)).hostedPage.url;
  };
  const [announced, silent, abandoned] = [await begin(1000), await begin(2000), await begin(3000)];
  await expect(begin(50)).rejects.toThrow('A Direct Debit must be for £1.00 or more.');

  bank.authorize(announced);
  await debit.deliverWebhooks();
  expect(debit.statement()).toEqual(['2027-01-15 1000 pending_submission']);

  bank.authorize(silent);
  world.clock.advance(31 * MINUTE_MS);
  await sweep(world.app, world.org, 'due');
  await debit.deliverWebhooks();

  expect(bank.authorize(abandoned)).toBeNull();
  expect(debit.payments().map(({ amount }) => amount)).toEqual([1000, 2000]);
  expect(await world.rows('select donor_email, status from payment_plans order by 1')).toEqual([
    { donor_email: '1000@example.org', status: 'pending' },
    { donor_email: '2000@example.org', status: 'pending' },
  ]);
});

test('a £50 Direct Debit that fails after it was paid out is reversed once, and owed again', async () => {
  const { debit, bank, ...world } = await ukWorld();
  const form = await world.publishForm({ ...NO_DOWN_PAYMENT, totalAmountCents: 15_000, installmentCount: 3 });
  const { planId } = await debit.complete(await world.fillIn(form, debit.byDebit()));
  world.goTo('2027-01-20');
  await debit.deliverWebhooks();
  expect(debit.statement()).toEqual(['2027-01-15 5000 paid_out']);

  bank.failLate(debit.payments()[0].id);
  const [{ body, signature }] = bank.takeWebhooks(debit.accessToken);
  const post = (signed) => receiveWebhook(world.app, 'gocardless', world.org.slug, Buffer.from(body), signed);
  expect([await post('0'.repeat(64)), await post(signature), await post(signature)]).toEqual([
    false,
    true,
    true,
  ]);
  await debit.deliverWebhooks();
  const reversed = ['2027-01-15 payment 5000', '2027-01-20 reversal -5000'];
  expect(await world.ledger()).toEqual(reversed);

  await world.chargeOn('2027-01-21', '2027-02-05');
  expect(await world.ledger()).toEqual(reversed);
  expect(debit.payments()).toHaveLength(1);
  expect(await world.plan(planId)).toMatchObject({ status: 'failed', paidAmountCents: 0 });
  expect(await world.upcoming(planId)).toEqual(['2027-01-11 5000', '2027-02-11 5000', '2027-03-11 5000']);
  expect(await world.mail('payment failed')).toHaveLength(1);
});

test('refunds here and in the dashboard add up, and a chargeback that no webhook told of is found and can be withdrawn', async () => {
  const { debit, bank, ...world } = await ukWorld();
  await debit.give({ timing: 'now', amountCents: 5000 });
  await debit.give({ timing: 'now', amountCents: 3000 }, { email: 'bo@example.org' });
  await world.chargeOn('2027-01-20');
  const [refunded, contested] = debit.payments();

  const refundId = bank.refundInDashboard(refunded.id, 1000);
  await world.refund(
    (await world.rows('select id from contributions where amount_cents = 5000'))[0].id,
    1500,
  );
  expect(debit.payments()[0].amount_refunded).toBe(2500);
  bank.failRefund(refundId);
  await debit.deliverWebhooks();
  bank.chargeBack(contested.id);
  await world.runCharges();
  bank.cancelChargeback(contested.id);
  await debit.deliverWebhooks();

  expect((await world.ledger()).slice(2).map((line) => line.slice(11))).toEqual([
    'refund -1000',
    'refund -1500',
    'reinstatement 1000',
    'reversal -3000',
    'reinstatement 3000',
  ]);
});

test('stopping a gift cancels a payment that has not gone to the bank, and otherwise says that it may go through', async () => {
  const { debit, ...world } = await ukWorld();
  const { planId } = await debit.give();
  await world.chargeOn('2027-01-18', '2027-02-04');

  expect((await world.changeAsPayer(planId, { type: 'pause', until: null })).message).not.toContain(
    'on its way',
  );
  await world.changeAsPayer(planId, { type: 'resume' });
  await world.chargeOn('2027-02-05', '2027-02-10');
  expect((await world.changeAsPayer(planId, { type: 'cancel' })).message).toContain('may still go through');
  await world.chargeOn('2027-03-10');

  expect(debit.statement().slice(1)).toEqual(['2027-02-11 2000 cancelled', '2027-02-11 2000 paid_out']);
  expect(await world.mail('payment failed')).toEqual([]);
});

test('canceling withdraws a first payment too, and does not say that it may go through', async () => {
  const { debit, ...world } = await ukWorld();
  const { planId } = await debit.give();
  const { message } = await world.staff.plans.cancel({ planId, note: 'Set up by mistake' });
  await debit.deliverWebhooks();

  expect(debit.statement()).toEqual(['2027-01-15 2000 cancelled']);
  expect([message, ...(await world.mail()).map(({ text }) => text)].join()).not.toMatch(/may\sstill|failed/);
  expect((await world.plan(planId)).status).toBe('canceled');
});

test('a payment sent ahead is withdrawn after a chargeback, or a cancellation that GoCardless did not hear', async () => {
  const { debit, bank, ...world } = await ukWorld();
  const give = async (amountCents) =>
    (await debit.give({ amountCents }, { email: `${amountCents}@example.org` })).planId;
  const [, unheard, endingLater] = [await give(1000), await give(2000), await give(3000)];
  await world.chargeOn('2027-01-18', '2027-02-04');

  bank.chargeBack(debit.payments()[0].id);
  bank.injectFault({ fault: 'rate_limit', times: 2, match: ({ path }) => path.endsWith('/cancel') });
  const { message } = await world.staff.plans.cancel({ planId: unheard, note: 'Moved away' });
  expect(message).toContain('may still go through');
  await world.staff.plans.cancel({ planId: endingLater, on: '2027-02-20', note: 'One more, then stop' });
  await world.chargeOn('2027-02-05');

  expect(debit.statement().slice(3).sort()).toEqual([
    '2027-02-11 1000 cancelled',
    '2027-02-11 2000 cancelled',
    '2027-02-11 3000 pending_submission',
  ]);
});

test('a donor switches from a card, is retried when funds are short, keeps a replaced mandate, and is told when it ends', async () => {
  const { debit, bank, ...world } = await ukWorld();
  const planId = await world.give();
  const input = { ...(await world.fillInLink(world.linkFor(planId))), ...debit.byDebit() };
  const first = bank.authorize((await world.anonymous.payLink.pay(input)).hostedPage.url);
  expect(await world.anonymous.payLink.resume(input)).toMatchObject({ status: 'completed', paidCents: 0 });

  const second = bank.replaceMandate(first);
  bank.failNext(second);
  await world.chargeOn('2027-02-04', '2027-02-12', '2027-02-13', '2027-02-22');
  await debit.deliverWebhooks();
  expect(debit.statement()).toEqual(['2027-02-11 2500 failed', '2027-02-17 2500 paid_out']);
  expect(world.charged()).toEqual([2500]);

  bank.endMandate(second);
  await debit.deliverWebhooks();
  await world.chargeOn('2027-03-11');
  expect(debit.payments()).toHaveLength(2);
  expect((await world.plan(planId)).status).toBe('failed');
  expect(await world.mail('Your Direct Debit has ended')).toHaveLength(1);
});

test('a restored database finds the payment that it had submitted, though the gateway has forgotten the key', async ({
  onTestFinished,
}) => {
  const scratch = await scratchFolder();
  onTestFinished(scratch.remove);
  const { debit, app, ...world } = await ukWorld({ env: { DATA_DIR: scratch.folder } });
  await debit.give({ frequency: 'quarterly' });
  await world.chargeOn('2027-01-18');
  const file = `${scratch.folder}/backup`;
  await createBackup(app, file);
  await world.chargeOn('2027-04-04', '2027-05-20');

  await restoreBackup(app, await verifyBackup(file, app.stopping), () => undefined);
  await resumeAfterHold(app);
  await world.runCharges();

  expect(debit.payments()).toHaveLength(2);
  expect(await world.ledger()).toEqual(['2027-01-15 payment 2000', '2027-04-12 payment 2000']);
});
