import { expect, onTestFinished, test } from 'vitest';
import { sendQueuedEmails } from '../../notifications/mail/send-queued-emails.ts';
import { resumeAfterHold } from '../../operations/backup/resume-after-hold.ts';
import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import { holdReason, rememberFrontendUrl } from '../../orgs/installation/hold.ts';
import { readConfig } from '../../platform/config.ts';
import { CARDS } from '../../testing/actors.ts';
import { runCli, scratchFolder } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { claimInstallments } from '../charge-run/claim-installments.ts';
import { processDuePaymentPlanInstallments } from '../charge-run/process-due-installments.ts';
import { sendPaymentPlanReminders } from '../reminders/send-reminders.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';

/** Backs the world up, and returns the means to go back to that moment. */
async function backUp(world) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const run = async (command) =>
    expect(await runCli([command, `${folder}/backup`], { ...world.env, DATA_DIR: folder })).toMatchObject({
      code: 0,
    });
  await run('backup');
  return () => run('restore');
}

test('a restored database is held, then learns what it missed and charges none of it again', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  const restore = await backUp(world);
  await world.liveUntil('2027-02-11');
  await world.declineNext(id, 'lost_card');
  await world.liveUntil('2027-03-11');
  await world.payByLink(world.linkFor(id));
  await world.liveUntil('2027-04-11');
  await world.refund((await world.plan(id)).contributions[1].id, 2500);
  await world.enroll({}, { email: 'late@example.org' });
  const before = await world.plan(id);
  await restore();

  expect((await world.runCharges()).stoppedBecause).toContain('restored from a backup');
  await expect(world.payByLink(world.linkFor(id))).rejects.toThrow(/paused for maintenance/);
  expect(await resumeAfterHold(world.app)).toEqual([{ slug: 'camp', found: 4, problem: null }]);
  await world.liveUntil('2027-04-13');

  const { paidAmountCents, forgivenAmountCents, nextChargeDate, paymentMethod } = before;
  const after = await world.plan(id);
  expect(world.charged()).toHaveLength(5);
  expect(after).toMatchObject({
    status: 'active',
    paidAmountCents,
    forgivenAmountCents,
    nextChargeDate,
    paymentMethod: { description: paymentMethod.description },
  });
  expect(after.contributions.map(({ receivedOn }) => receivedOn).slice(0, 4)).toEqual([
    '2027-01-10',
    '2027-02-10',
    '2027-03-11',
    '2027-04-10',
  ]);
  expect(await world.attention()).toMatchObject([{ kind: 'unmatched_payment', amountCents: 10_000 }]);
});

test('an older copy does not resend a call that was refused and then made under a later key', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  world.goTo('2027-02-10');
  const [{ attempt }] = await claimInstallments(
    world.app,
    world.org,
    await requireCurrentAccount(world.app, world.org, 'stripe'),
    [id],
  );
  const restore = await backUp(world);
  await settleAttempts(world.app, world.org, [
    { attempt, gatewayAnswer: { kind: 'refused', reason: 'rate_limited', detail: '' } },
  ]);
  await world.runCharges();
  await restore();
  // As if the copy had been made some other way, which sets no hold.
  await world.rows('update installation set restored_from = null');

  await world.liveUntil('2027-02-12');
  expect([world.charged(), (await world.plan(id)).paidAmountCents]).toEqual([[10_000, 10_000], 20_000]);
});

test.each([['https://staging.example.org'], ['']])(
  'a copy that starts with FRONTEND_URL "%s" neither charges nor mails until it is confirmed',
  async (url) => {
    const world = await startWorld();
    await rememberFrontendUrl(world.app);
    await world.enroll();
    world.goTo('2027-02-10');
    const copy = { ...world.app, config: readConfig({ ...world.env, FRONTEND_URL: url }) };
    const runEverything = async () => {
      await rememberFrontendUrl(copy);
      await processDuePaymentPlanInstallments(copy, world.org);
      await sendPaymentPlanReminders(copy, world.org);
      return [(await sendQueuedEmails(copy)).sent, world.charged().length];
    };

    expect(await runEverything()).toEqual([0, 1]);
    expect([await holdReason(copy), await holdReason(world.app)]).toEqual([
      expect.stringContaining('pledgeline confirm'),
      null,
    ]);

    expect(await runCli(['confirm'], { ...world.env, FRONTEND_URL: url })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('have resumed'),
    });
    expect(await runEverything()).toEqual([3, 2]);
  },
);

test('two organizations on one Stripe account leave each other’s payments alone', async () => {
  const world = await startWorld();
  const club = await world.addOrg('club');
  await club.staff.org.connectStripe(world.keys);
  await world.enroll({}, { card: CARDS.visa });
  await club.runCharges();
  expect([await club.attention(), (await club.staff.contributions.list()).total]).toEqual([[], 0]);
});
