import { expect, test } from 'vitest';
import { codeFor } from '../testing/authenticator.ts';
import { PASSWORD } from '../testing/open-world.ts';
import { runCli } from '../testing/processes.ts';
import { startWeb } from '../testing/web.ts';

const WRONG = { code: 'wrong' };

/** Keeps its cookies, as a browser does. */
function browserOn(web) {
  const jar = new Map<string, string>();
  const cookie = () => [...jar.values()].join('; ');
  async function post(path: string, body: object) {
    const reply = await web.post(`/api/auth/${path}`, body, { cookie: cookie() });
    for (const [pair] of reply.headers.getSetCookie().map((each) => each.split(';')))
      jar.set(pair.split('=')[0], pair);
    return { ...(await reply.json()), status: reply.status };
  }
  return {
    post,
    signIn: (password = PASSWORD) => post('sign-in/email', { email: web.admin.email, password }),
    isSignedIn: async () =>
      (await fetch(`${web.url}/trpc/session.get`, { headers: { cookie: cookie() } })).ok,
  };
}

async function signedIn() {
  const web = await startWeb();
  await web.allowSignIn();
  const [context, laptop] = [browserOn(web), browserOn(web)];
  await context.signIn();
  return { web, context, laptop };
}

async function withTwoFactor() {
  const { web, context, laptop } = await signedIn();
  const { totpURI, backupCodes } = await context.post('two-factor/enable', { password: PASSWORD });
  const key = new URL(totpURI).searchParams.get('secret');
  await context.post('two-factor/verify-totp', { code: codeFor(key) });
  return { web, context, laptop, key, backupCodes };
}

test('a setup that was never confirmed with a code locks nobody out', async () => {
  const { context, laptop } = await signedIn();
  await context.post('two-factor/enable', { password: PASSWORD });
  await laptop.signIn();
  expect(await laptop.isSignedIn()).toBe(true);
});

test('the password opens nothing without the code, and no device is ever excused', async () => {
  const { laptop, key } = await withTwoFactor();
  expect(await laptop.signIn()).toMatchObject({ twoFactorRedirect: true });
  expect((await laptop.post('two-factor/verify-totp', WRONG)).status).toBe(401);
  expect((await laptop.post('two-factor/disable', { password: PASSWORD })).status).toBe(401);
  expect(await laptop.isSignedIn()).toBe(false);

  await laptop.post('two-factor/verify-totp', { code: codeFor(key), trustDevice: true });
  expect(await laptop.isSignedIn()).toBe(true);
  await laptop.post('sign-out', {});
  expect(await laptop.signIn()).toMatchObject({ twoFactorRedirect: true });
});

test('a backup code works once, is stored encrypted, and ends when the codes are replaced', async () => {
  const { web, context, backupCodes } = await withTwoFactor();
  const signInWith = async (code: string) => {
    const browser = browserOn(web);
    await browser.signIn();
    await browser.post('two-factor/verify-backup-code', { code });
    return browser.isSignedIn();
  };
  expect([await signInWith(backupCodes[0]), await signInWith(backupCodes[0])]).toEqual([true, false]);
  expect(JSON.stringify(await web.rows('select * from staff_two_factors'))).not.toContain(backupCodes[1]);

  const fresh = await context.post('two-factor/generate-backup-codes', { password: PASSWORD });
  expect([await signInWith(backupCodes[1]), await signInWith(fresh.backupCodes[0])]).toEqual([false, true]);
});

test('a password reset does not get around the code', async () => {
  const { web, context, laptop } = await withTwoFactor();
  await laptop.post('request-password-reset', { email: web.admin.email });
  const token = /set-password\/(\S+)/.exec((await web.mail())[0].text)[1];
  await laptop.post('reset-password', { token, newPassword: 'a newer password' });

  expect(await laptop.signIn('a newer password')).toMatchObject({ twoFactorRedirect: true });
  expect([await laptop.isSignedIn(), await context.isSignedIn()]).toEqual([false, false]);
});

test('ten wrong codes lock the account, however often the password is given', async () => {
  const { laptop, key } = await withTwoFactor();
  for (let count = 0; count < 10; count += 1) {
    if (count % 5 === 0) await laptop.signIn();
    await laptop.post('two-factor/verify-totp', WRONG);
  }
  await laptop.signIn();
  expect((await laptop.post('two-factor/verify-totp', { code: codeFor(key) })).status).toBe(429);
});

test('an open session gets ten guesses at its password, over all the routes that ask for it', async () => {
  const { context } = await signedIn();
  const paths = ['change-password', 'two-factor/enable', 'two-factor/disable'];
  const guess = {
    password: 'a wrong guess',
    currentPassword: 'a wrong guess',
    newPassword: 'a newer password',
  };
  const statuses = [];
  for (let count = 0; count < 11; count += 1)
    statuses.push((await context.post(paths[count % 3], guess)).status);
  expect(statuses).toEqual([...Array(10).fill(400), 429]);
});

test('changing the password ends every other session', async () => {
  const { context, laptop } = await signedIn();
  await laptop.signIn();
  await context.post('change-password', { currentPassword: PASSWORD, newPassword: 'a newer password' });
  expect([await context.isSignedIn(), await laptop.isSignedIn()]).toEqual([true, false]);
});

test('the key cannot be read back, and codes are never e-mailed', async () => {
  const web = await startWeb();
  for (const path of ['get-totp-uri', 'send-otp', 'verify-otp'])
    expect((await web.post(`/api/auth/two-factor/${path}`, {})).status).toBe(404);
});

test('an operator can let someone back in who has lost their phone and their codes', async () => {
  const { web, context, laptop } = await withTwoFactor();
  expect(await runCli(['staff', 'reset-two-factor', '--email', web.admin.email], web.env)).toMatchObject({
    code: 0,
  });
  await laptop.signIn();
  expect([await laptop.isSignedIn(), await context.isSignedIn()]).toEqual([true, false]);
});
