import { expect, test } from 'vitest';
import { startWeb } from '../testing/web.ts';
import { DOWNLOAD_ROUTES } from './download-routes.ts';

async function startSignedIn() {
  const web = await startWeb();
  await web.allowSignIn();
  const cookie = web.cookieOf(await web.signIn());
  const download = (path: string, orgId = web.org.id) =>
    fetch(`${web.url}${path}?org=${orgId}`, { headers: { cookie } });
  return { ...web, download };
}

test('a download needs a member of that organization whose role may export the list', async () => {
  const { download, org, url, ...web } = await startSignedIn();
  const club = await web.addOrg('club');
  const [role] = await web.rows(
    `insert into roles (org_id, name, permissions) values ($1, 'Helper', '[]') returning id`,
    [org.id],
  );
  await web.rows(`update memberships set role = 'custom', role_id = $1 where org_id = $2`, [role.id, org.id]);
  const allow = (permissions) => web.rows('update roles set permissions = $1', [JSON.stringify(permissions)]);

  for (const { list, path, permissions } of DOWNLOAD_ROUTES) {
    for (const permission of permissions) {
      await allow([permission]);
      const refused = await download(path);
      expect([refused.status, refused.headers.get('content-disposition')]).toEqual([403, null]);
    }
    await allow(permissions);
    expect((await fetch(url + path)).status).toBe(401);
    expect((await download(path, club.org.id)).status).toBe(403);
    const reply = await download(path);
    expect(Object.fromEntries(reply.headers)).toMatchObject({
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename=camp-${list}-2027-01-10.csv`,
      'cache-control': 'no-store',
    });
    expect(await reply.text()).toMatch(/^\w+,.*\r\n$/);
  }
});

test('a download that breaks midway fails in the browser', async () => {
  const { download, ...web } = await startSignedIn();
  await web.enroll();
  // The last row is in a currency that cannot be written.
  await web.rows(`update form_submissions set currency = 'XXX'`);
  await web.rows(`insert into form_submissions (org_id, form_id, person_id, form_title, payer_name, payer_email, answers, created_at)
                  select org_id, form_id, person_id, form_title, payer_name, payer_email, answers, '2027-02-01'
                  from form_submissions, generate_series(1, 1500)`);

  await expect(download('/exports/submissions.csv').then((reply) => reply.text())).rejects.toThrow();
});
