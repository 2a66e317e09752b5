import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sumCents } from '../../../shared/platform/money.ts';
import { appRouter } from '../../api/app-router.ts';
import { liftHold } from '../../orgs/installation/hold.ts';
import { getOrg } from '../../orgs/org.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { startWorld } from '../../testing/world.ts';
import { findBreaches } from '../invariants/check-books.ts';
import { restoreBackup } from './restore-backup.ts';
import { verifyBackup } from './verify-backup.ts';

/** Each fixture is a backup that the release with that schema wrote. */
async function restored(name: string, { today = '2027-03-20', adminEmail = 'admin@camp.example.org' } = {}) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const world = await startWorld({ today, env: { DATA_DIR: folder } });
  const file = path.join(import.meta.dirname, 'fixtures', `${name}.backup`);
  await restoreBackup(world.app, await verifyBackup(file, world.app.stopping), () => undefined);
  await liftHold(world.app);
  const [admin] = await world.rows(`select id, name, email from staff_users where email = $1`, [adminEmail]);
  const staff = world.apiFor(admin);
  return { ...world, admin, staff, org: await getOrg(world.app, (await staff.session.get()).org.id) };
}

// The lived-in world, with a scholarship and an open proposal for Bob.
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

// The demo on its first day. The figures are counted from the file's own rows.
test('a year of a US camp and a UK church from the release with schema 0030 opens whole', async () => {
  const { app, admin, rows, mail } = await restored('schema-0030', {
    today: '2026-12-24',
    adminEmail: 'admin@example.org',
  });
  const found = [];
  for (const { id: orgId, slug } of await rows('select id, slug from organizations order by slug')) {
    expect(await findBreaches(app, await getOrg(app, orgId))).toEqual([]);
    const staff = appRouter.createCaller({ app, ip: null, orgId, demo: null, user: async () => admin });
    for (const report of ['overview', 'giving', 'forecast', 'aging', 'campaigns', 'performance'])
      await staff.reports[report]();

    const opened = {};
    for (const list of ['plans', 'people', 'submissions', 'payouts']) {
      const listed = (await staff[list].list({ pageSize: 100 })).rows;
      for (const { id } of listed) await staff[list].get({ id });
      opened[list] = listed.length;
    }
    const pages = await Promise.all([1, 2].map((page) => staff.contributions.list({ page, pageSize: 100 })));
    found.push({ slug, ...opened, receivedCents: sumCents(pages.flatMap((page) => page.rows)) });
  }
  expect(found).toEqual([
    { slug: 'sample-camp', plans: 28, people: 32, submissions: 33, payouts: 49, receivedCents: 1_845_556 },
    { slug: 'sample-church', plans: 2, people: 4, submissions: 4, payouts: 0, receivedCents: 10_000 },
  ]);

  await rows(
    `update emails set status = 'queued', sent_at = null where id in (select distinct on (kind) id from emails)`,
  );
  const sent = await mail();
  expect(sent).toHaveLength(9);
  expect(sent.filter(({ text }) => /undefined|NaN/.test(text))).toEqual([]);
});
