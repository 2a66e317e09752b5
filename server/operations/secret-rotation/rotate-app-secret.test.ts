import { expect, onTestFinished, test } from 'vitest';
import { createAuth } from '../../access/staff/auth.ts';
import { appRouter } from '../../api/app-router.ts';
import { TABLES } from '../../cli/tables.ts';
import { sendQueuedEmails } from '../../notifications/mail/send-queued-emails.ts';
import { readConfig } from '../../platform/config.ts';
import { connectDatabase } from '../../platform/database/connect-database.ts';
import { createSecrets } from '../../platform/secrets.ts';
import { codeFor } from '../../testing/authenticator.ts';
import { PASSWORD } from '../../testing/open-world.ts';
import { startReceiver } from '../../testing/receiver.ts';
import { startWorld } from '../../testing/world.ts';
import { connectXero } from '../../testing/xero.ts';
import { PLACES } from './encrypted-values.ts';
import { rotateAppSecret } from './rotate-app-secret.ts';
import { assertRotated, surveyValues } from './survey-values.ts';

const NEW_SECRET = 'a newer secret for tests';

/** The same installation, as a process with other secrets sees it. */
function restarted({ app, env, admin }, previous: string | null) {
  const config = readConfig({ ...env, APP_SECRET: NEW_SECRET, APP_SECRET_PREVIOUS: previous ?? '' });
  const again = { ...app, config, secrets: createSecrets(NEW_SECRET, config.previousAppSecret) };
  const api = appRouter.createCaller({
    app: again,
    ip: null,
    orgId: null,
    demo: null,
    user: async () => admin,
  });
  return { app: again, api };
}

/** Signs in with the password, and keeps the cookies as a browser does. */
async function signIn(app, email: string) {
  const [auth, jar, origin] = [createAuth(app), new Map(), app.config.frontendUrl];
  async function post(path: string, body: object) {
    const headers = { origin, 'content-type': 'application/json', cookie: [...jar.values()].join('; ') };
    const init = { method: 'POST', headers, body: JSON.stringify(body) };
    const reply = await auth.handle(new Request(`${origin}/api/auth/${path}`, init));
    for (const [pair] of reply.headers.getSetCookie().map((each) => each.split(';')))
      jar.set(pair.split('=')[0], pair);
    return { ...(await reply.json()), status: reply.status };
  }
  await post('sign-in/email', { email, password: PASSWORD });
  return post;
}

test('after a rotation everything works without the old secret, but for links, which work while it is kept', async () => {
  const world = await startWorld({ env: { WEBHOOKS_ALLOW_PRIVATE: 'true' } });
  const { staff, admin, env } = world;
  const form = await world.publishForm();
  const planId = await world.enrollOn(form);
  const [payToken, portalToken] = [world.linkFor(planId), await world.portalToken()];
  await connectXero(world);
  const hook = await staff.attemptHook.rotate();
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const endpoint = await staff.webhookEndpoints.create({ url: receiver.url, eventTypes: ['plan.created'] });
  await staff.webhookEndpoints.rotateSecret(endpoint);
  await world.anonymous.checkout.sendCode({ ...form.address, email: 'bo@example.org' });
  await world.allowSignIn();
  const context = await signIn(world.app, admin.email);
  const { totpURI, backupCodes } = await context('two-factor/enable', { password: PASSWORD });
  const key = new URL(totpURI).searchParams.get('secret');
  await context('two-factor/verify-totp', { code: codeFor(key) });
  await context('request-password-reset', { email: admin.email });

  const during = restarted(world, env.APP_SECRET);
  await expect(assertRotated(during.app)).rejects.toThrow('pledgeline rotate-secret');
  const { previous, unreadable } = await rotateAppSecret(during.app);
  expect([previous.map(({ place }) => place), unreadable]).toEqual([PLACES, []]);
  await assertRotated(during.app);
  expect(await during.api.payLink.get({ token: payToken })).toMatchObject({ state: 'open' });
  await during.api.portal.get({ token: portalToken });

  const { app, api } = restarted(world, null);
  expect((await surveyValues(app)).current).toHaveLength(PLACES.length);
  await expect(api.payLink.get({ token: payToken })).rejects.toThrow('link');
  await expect(api.portal.get({ token: portalToken })).rejects.toThrow('Ask for a new one');
  expect(await api.attemptHook.get()).toEqual(hook);
  await api.xero.reloadAccounts();
  await sendQueuedEmails(app);
  expect(await world.rows(`select kind from emails where status <> 'sent'`)).toEqual([]);
  for (const [path, code] of [
    ['verify-totp', codeFor(key)],
    ['verify-backup-code', backupCodes[0]],
  ])
    expect(await (await signIn(app, admin.email))(`two-factor/${path}`, { code })).toMatchObject({
      status: 200,
    });
});

test('nothing is changed beside another process or with a mistyped secret, and no column is forgotten', async () => {
  const world = await startWorld();
  const stored = () => world.rows('select * from gateway_accounts');
  const before = await stored();
  expect((await rotateAppSecret(restarted(world, 'not quite the old secret').app)).unreadable).toHaveLength(
    2,
  );

  const other = await connectDatabase(world.env.DATABASE_URL, TABLES, world.app.log);
  onTestFinished(() => other.close());
  await expect(rotateAppSecret(restarted(world, world.env.APP_SECRET).app)).rejects.toThrow(
    'Stop every server',
  );
  expect(await stored()).toEqual(before);

  const columns = await world.rows(
    `select table_name as table, column_name as column from information_schema.columns
     where table_schema = current_schema and column_name like '%encrypted%'`,
  );
  expect(PLACES.map(({ table, column }) => ({ table, column }))).toEqual(expect.arrayContaining(columns));
});
