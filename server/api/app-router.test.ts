import { expect, test } from 'vitest';
import { PERMISSIONS } from '../../shared/access/permissions.ts';
import { demoControls } from '../sandbox/demo/demo-controls.ts';
import { PUBLIC_PROCEDURES, STAFF_PROCEDURES } from '../testing/access-table.ts';
import { PASSWORD } from '../testing/open-world.ts';
import { startWeb } from '../testing/web.ts';
import { appRouter } from './app-router.ts';
import { DOWNLOAD_ROUTES } from './download-routes.ts';

async function twoOrganizations() {
  const web = await startWeb({ WEBHOOKS_ALLOW_PRIVATE: 'true' });
  const [{ id: fundId }] = await web.staff.funds.list();
  const world = { ...web, fundId, form: await web.publishForm({ name: 'Private plan' }) };
  await web.enrollOn(world.form, { name: 'Private Payer' });

  const lacking = {};
  for (const permission of PERMISSIONS) {
    const role = await web.staff.team.saveRole({
      name: `Without ${permission}`,
      permissions: PERMISSIONS.filter((each) => each !== permission),
    });
    lacking[permission] = await web.addMember(role.id);
  }
  return { world, lacking, outsider: await web.addOrg('club') };
}

/** Everything that the organization has stored, as one digest. */
async function fingerprinter({ rows, org }) {
  const tables = await rows(`select table_name from information_schema.columns where column_name = 'org_id'`);
  const parts = tables.map(({ table_name }) => `select t::text from ${table_name} t where org_id = $1`);
  const all = [...parts, 'select t::text from organizations t where id = $1'].join(' union all ');
  return () => rows(`select md5(string_agg(t, '' order by t)) from (${all}) everything`, [org.id]);
}

test('every procedure is listed, as public or with who may call it', () => {
  expect(Object.keys(appRouter._def.procedures).sort()).toEqual(
    [...PUBLIC_PROCEDURES, ...Object.keys(STAFF_PROCEDURES)].sort(),
  );
});

test('each staff procedure works for its owner, and the same input gets nothing for anyone else', async () => {
  const { world, lacking, outsider } = await twoOrganizations();
  const { app, org, sandbox, clock } = world;
  await world.rows('update organizations set is_sample = true where id = $1', [org.id]);
  const demo = demoControls(
    { app, org, sandbox, clock: { ...clock, moveTo: clock.set } },
    async () => undefined,
  );
  const fingerprint = await fingerprinter(world);

  for (const [path, { needs, input: prepare, namesNothing }] of Object.entries(STAFF_PROCEDURES)) {
    const input = await prepare?.(world);
    const [routerName, name] = path.split('.');
    const callAs = (user, orgId = null) =>
      appRouter.createCaller({ app, demo, ip: null, orgId, user: async () => user })[routerName][name](input);
    const before = await fingerprint();

    await expect(callAs(null), path).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
    await expect(callAs(outsider.admin, org.id), path).rejects.toMatchObject({ code: 'FORBIDDEN' });
    if (needs) await expect(callAs(lacking[needs].user), path).rejects.toMatchObject({ code: 'FORBIDDEN' });
    if (namesNothing) {
      expect(JSON.stringify((await callAs(outsider.admin)) ?? null), path).not.toMatch(
        new RegExp(`Private|${org.id}|${world.admin.id}|${world.fundId}|120000`),
      );
    } else {
      await expect(
        callAs(outsider.admin).then(() => path),
        path,
      ).rejects.toThrow(/not exist|no such|not among|not on the staff|only available/);
    }
    expect(await fingerprint(), path).toEqual(before);

    await expect(
      callAs(world.admin).then(() => 'worked'),
      path,
    ).resolves.toBe('worked');
  }
});

test('each download is held to the same', async () => {
  const { world, lacking, outsider } = await twoOrganizations();
  const cookieFor = async (member, email) => (
    await member.allowSignIn(),
    world.cookieOf(await world.signIn(PASSWORD, email))
  );
  const [owner, other] = [
    await cookieFor(world, world.admin.email),
    await cookieFor(outsider, outsider.admin.email),
  ];

  // Payouts name funds, and no payers.
  const fund = await world.staff.funds.save({ name: 'Private fund' });
  await world.rows('update contributions set fund_id = $1', [fund.id]);
  await world.payOut();

  for (const { list, path, permissions } of DOWNLOAD_ROUTES) {
    const get = (cookie = '', orgId = world.org.id) =>
      fetch(`${world.url}${path}?org=${orgId}`, { headers: { cookie } });
    expect([(await get()).status, (await get(other)).status], path).toEqual([401, 403]);
    for (const member of permissions.map((permission) => lacking[permission])) {
      expect((await get(await cookieFor(member, member.user.email))).status, path).toBe(403);
    }
    expect(await (await get(other, outsider.org.id)).text(), path).not.toContain('Private');
    expect(await (await get(owner)).text(), path).toContain(
      list === 'payouts' ? 'Private fund' : 'Private Payer',
    );
  }

  const [{ id }] = await world.rows('select id from contributions');
  const receipt = async (cookie = '', orgId = world.org.id) =>
    (await fetch(`${world.url}/receipts/${id}.pdf?org=${orgId}`, { headers: { cookie } })).status;
  const member = lacking['payment_plans.view'];
  expect([
    await receipt(),
    await receipt(other),
    await receipt(await cookieFor(member, member.user.email)),
    await receipt(other, outsider.org.id),
    await receipt(owner),
  ]).toEqual([401, 403, 403, 404, 200]);
});
