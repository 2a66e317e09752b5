import { expect, onTestFinished, test } from 'vitest';
import { createBackup } from '../../operations/backup/create-backup.ts';
import { restoreBackup } from '../../operations/backup/restore-backup.ts';
import { resumeAfterHold } from '../../operations/backup/resume-after-hold.ts';
import { verifyBackup } from '../../operations/backup/verify-backup.ts';
import { BANKS, CARDS } from '../../testing/actors.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';

/** Returns the means to go back to this moment and confirm it. */
async function backUp(world) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const app = { ...world.app, config: { ...world.app.config, dataDir: folder } };
  await createBackup(app, `${folder}/backup`);
  return async () => {
    await restoreBackup(app, await verifyBackup(`${folder}/backup`, app.stopping), () => undefined);
    await resumeAfterHold(app);
  };
}

test('a debit that was pending in the backup and failed since is not collected again once it has been made good', async () => {
  const world = await startWorld();
  const id = await world.enroll({}, { card: { bank: BANKS.insufficientFunds } });
  // A later payment moves the catch-up's starting point past the debit.
  world.goTo('2027-01-11');
  await world.enroll({}, { card: CARDS.visa, email: 'later@example.org' });
  await world.runCharges();
  const restore = await backUp(world);
  await world.liveUntil('2027-01-20');
  await world.payByLink(world.linkFor(id));
  await restore();

  const { status, installments } = await world.plan(id);
  expect([status, installments[0].status, installments[1].status]).toEqual(['active', 'paid', 'scheduled']);
});

test('a checkout that was open in the backup becomes the same plan, and its installments are not charged again', async () => {
  const world = await startWorld();
  const input = await world.fillIn(await world.publishForm(), { card: CARDS.needsAuthentication });
  const { clientSecret } = await world.anonymous.checkout.submit(input);
  const restore = await backUp(world);
  world.sandbox.stripe.authenticate(clientSecret, 'pass');
  await world.liveUntil('2027-02-11');
  await restore();
  await world.liveUntil('2027-02-13');

  expect([world.charged(), await world.attention()]).toEqual([[10_000, 10_000], []]);
});

test('a payment that made good a dispute since the backup pays that installment, and no other', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  await world.liveUntil('2027-02-10');
  const restore = await backUp(world);
  world.sandbox.stripe.openDispute(world.intents()[1].id);
  await world.liveUntil('2027-02-12');
  await world.payByLink(world.linkFor(id));
  await world.liveUntil('2027-03-10');
  await restore();

  const { paidAmountCents, installments } = await world.plan(id);
  expect([paidAmountCents, ...installments.slice(0, 3).map(({ status }) => status)]).toEqual([
    30_000,
    'paid',
    'paid',
    'scheduled',
  ]);
});
