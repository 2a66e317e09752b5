import { expect, test } from 'vitest';
import { PASSWORD } from '../testing/open-world.ts';
import { startWeb } from '../testing/web.ts';

test('signing in sets a secure cookie that opens the staff procedures, from our own pages only', async () => {
  const web = await startWeb();
  await web.allowSignIn();
  const reply = await web.signIn();
  const cookie = web.cookieOf(reply);

  expect(reply.headers.getSetCookie()[0]).toMatch(/^__Secure-.*HttpOnly; Secure; SameSite=Lax/);
  expect((await web.post('/trpc/funds.save', { name: 'A' }, { cookie })).status).toBe(200);
  expect(
    (await web.post('/trpc/funds.save', { name: 'B' }, { cookie, origin: 'https://other.example.org' }))
      .status,
  ).toBe(403);
  expect((await web.post('/trpc/funds.save', { name: 'C' })).status).toBe(401);

  await web.post('/api/auth/sign-out', {}, { cookie });
  expect((await web.post('/trpc/funds.save', { name: 'D' }, { cookie })).status).toBe(401);
});

test('there is no sign-up, and no password until one is set', async () => {
  const web = await startWeb();
  expect(
    (await web.post('/api/auth/sign-up/email', { name: 'Eve', email: 'eve@example.org', password: PASSWORD }))
      .status,
  ).toBe(404);
  expect((await web.signIn()).status).toBe(401);
});

test('a reset link comes by mail, from FRONTEND_URL, works once and ends the old sessions', async () => {
  const web = await startWeb();
  await web.allowSignIn();
  const cookie = web.cookieOf(await web.signIn());
  const ask = async (email) =>
    (
      await web.post(
        '/api/auth/request-password-reset',
        { email },
        { 'x-forwarded-host': 'other.example.org' },
      )
    ).json();
  expect(await ask('nobody@example.org')).toEqual(await ask(web.admin.email));

  const mails = await web.mail();
  const token = /https:\/\/pay\.example\.org\/set-password\/(\S+)/.exec(mails[0].text)[1];
  expect(mails).toHaveLength(1);
  expect(JSON.stringify(await web.rows('select * from emails, staff_verifications'))).not.toContain(token);

  const reset = async (newPassword) =>
    (await web.post('/api/auth/reset-password', { token, newPassword })).status;
  expect([await reset('short'), await reset('a newer password'), await reset('a third password')]).toEqual([
    400, 200, 400,
  ]);
  expect([(await web.signIn()).status, (await web.signIn('a newer password')).status]).toEqual([401, 200]);
  expect((await web.post('/trpc/funds.save', { name: 'A' }, { cookie })).status).toBe(401);
});

test('guessing at one account is stopped after twenty tries', async () => {
  const web = await startWeb();
  const statuses = [];
  for (let count = 0; count < 21; count += 1)
    statuses.push((await web.signIn(`wrong guess ${count}`)).status);
  expect(statuses).toEqual([...Array(20).fill(401), 429]);
});
