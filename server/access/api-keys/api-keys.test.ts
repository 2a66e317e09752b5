import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { KEY_PERMISSIONS } from '../../../shared/access/permissions.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { createPledgelineClient } from '../../api/client.ts';
import { STAFF_PROCEDURES } from '../../testing/access-table.ts';
import { startWeb } from '../../testing/web.ts';

test('a key acts under its own name, cannot hand out access, and once revoked is not helped by a cookie', async () => {
  const world = await startWeb();
  const { staff, url } = world;
  const { id, key } = await staff.apiKeys.create({ name: 'Website', permissions: KEY_PERMISSIONS });
  const client = createPledgelineClient({ url, apiKey: key });
  expect(JSON.stringify(await world.rows('select * from api_keys, audit_log'))).not.toContain(key.slice(12));
  expect(await staff.apiKeys.list()).toMatchObject([{ prefix: key.slice(0, 12), lastUsedAt: null }]);

  const firstUse = world.clock.now();
  const [payment] = (await client.plans.get.query({ id: await world.enroll() })).contributions;
  world.clock.advance(60_000);
  await client.contributions.refund.mutate({
    contributionId: payment.id,
    amountCents: 100,
    requestKey: randomUUID(),
  });
  expect((await staff.apiKeys.list())[0].lastUsedAt).toEqual(firstUse);
  expect((await staff.audit.list({ search: 'Website', actorId: id })).rows).toMatchObject([
    { title: 'Payment refunded', by: 'API key “Website”' },
    { title: 'Refund requested', by: 'API key “Website”' },
  ]);

  const personal = /^(session|team|apiKeys|attemptHook)\.|sendTestEmail/;
  for (const path of Object.keys(STAFF_PROCEDURES).filter((each) => personal.test(each))) {
    const reply = await world.post(`/trpc/${path}`, {}, { authorization: `Bearer ${key}` });
    expect([reply.status, (await reply.json()).error.message], path).toEqual([
      403,
      expect.stringContaining('An API key cannot do this'),
    ]);
  }

  await world.allowSignIn();
  const cookie = world.cookieOf(await world.signIn());
  const statusWith = async (headers) =>
    (await world.post('/trpc/plans.list', {}, { cookie, ...headers })).status;
  expect(await statusWith({ authorization: `Bearer ${key}`, 'x-org-id': randomUUID() })).toBe(403);
  await staff.apiKeys.revoke({ id });
  for (const authorization of [`Bearer ${key}`, 'bearer wrong', 'Bearer'])
    expect(await statusWith({ authorization })).toBe(401);
  expect(await statusWith({ authorization: 'Basic YTpi' })).toBe(200);
  expect((await fetch(`${url}/api/v1/plans`, { headers: { cookie } })).status).toBe(401);
});

test('a key never has more than its creator holds today, and there is a limit to how many there are', async () => {
  const { staff, url, addMember } = await startWeb();
  const role = await staff.team.saveRole({
    name: 'Web',
    permissions: ['settings.manage', 'people.view', 'reports.view'],
  });
  const { api, user } = await addMember(role.id);
  const create = (permissions, by = api) => by.apiKeys.create({ name: 'Mine', permissions });
  await expect(create(['payments.refund'])).rejects.toMatchObject({ code: 'FORBIDDEN' });
  await expect(create(['staff.manage'], staff)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  await expect(api.attemptHook.get()).rejects.toMatchObject({ code: 'FORBIDDEN' });

  const client = createPledgelineClient({
    url,
    apiKey: (await create(['people.view', 'settings.manage'])).key,
  });
  await expect(client.reports.currencies.query()).rejects.toThrow(
    'does not have the permission reports.view',
  );
  await staff.team.changeRole({ userId: user.id, role: 'viewer' });
  await expect(client.settings.retryPolicy.query()).rejects.toThrow('settings.manage');
  expect((await client.people.list.query()).rows).toEqual([]);
  await staff.team.remove({ userId: user.id });
  await expect(client.people.list.query()).rejects.toThrow('no longer has its permissions');

  const made = await Promise.allSettled(
    Array.from({ length: LIMITS.apiKeys }, () => create(['people.view'], staff)),
  );
  expect(made.filter(({ status }) => status === 'rejected')).toMatchObject([
    { reason: { code: 'CONFLICT' } },
  ]);
});
