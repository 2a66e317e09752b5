import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { liftHold } from '../../orgs/installation/hold.ts';
import { getOrg } from '../../orgs/org.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { findBreaches } from '../invariants/check-books.ts';
import { restoreBackup } from './restore-backup.ts';
import { verifyBackup } from './verify-backup.ts';

/** The lived-in world as the release with that schema wrote it, with a scholarship and an open proposal for Bob. */
async function restored(name: string) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const world = await startWorld({ today: '2027-03-20', env: { DATA_DIR: folder } });
  const file = path.join(import.meta.dirname, 'fixtures', `${name}.backup`);
  await restoreBackup(world.app, await verifyBackup(file, world.app.stopping), () => undefined);
  await liftHold(world.app);
  const [admin] = await world.rows(`select id, name, email from staff_users where email = $1`, [
    world.admin.email,
  ]);
  const staff = world.apiFor(admin);
  return { ...world, staff, org: await getOrg(world.app, (await staff.session.get()).org.id) };
}

test('data from an earlier release opens whole: its books, plans, forms, proposals and queued mail', async () => {
  const { app, org, staff, anonymous, rows, mail } = await restored('schema-0012');
  expect(await findBreaches(app, org)).toEqual([]);

  const listed = (await staff.plans.list({ sort: 'payer', order: 'asc' })).rows;
  const plans = await Promise.all(listed.map(({ id }) => staff.plans.get({ id })));
  expect(
    plans.map((plan) => [plan.donorName, plan.status, plan.paidAmountCents, plan.remainingAmountCents]),
  ).toEqual([
    ['Ann', 'active', 26_000, 94_000],
    ['Ann', 'active', 30_000, 30_000],
    ['Bob', 'active', 30_000, 85_000],
    ['Cy', 'failed', 10_000, 110_000],
    ['Dee', 'completed', 30_000, 0],
  ]);
  expect((await staff.plans.actions({ planId: plans[2].id })).proposal.schedule).toHaveLength(2);
  await expect(staff.plans.preview({ planId: plans[3].id, change: { type: 'retry' } })).rejects.toThrow(
    /said not to try/,
  );

  for (const { id, url } of await staff.forms.list()) {
    await staff.forms.update(await staff.forms.get({ id }));
    const { blocks } = await anonymous.checkout.form({ orgSlug: 'camp', formSlug: url.split('/').at(-1) });
    expect(blocks[0].offer.options.map(({ kind }) => kind)).toEqual(['full', 'plan']);
  }
  for (const { id } of (await staff.submissions.list()).rows)
    expect((await staff.submissions.get({ id })).contributions).not.toEqual([]);
  for (const { checkout_key: checkoutKey } of await rows('select checkout_key from checkouts'))
    expect((await anonymous.checkout.resume({ checkoutKey })).status).toBe('completed');

  const sent = await mail();
  expect(sent.length).toBe((await rows('select from emails')).length);
  expect(sent.filter(({ text }) => /undefined|NaN/.test(text))).toEqual([]);
});
