import { expect, onTestFinished, test } from 'vitest';
import { CARDS } from '../testing/actors.ts';
import { PASSWORD } from '../testing/open-world.ts';
import { freePort, startCli } from '../testing/processes.ts';
import { postJson, startWeb } from '../testing/web.ts';
import { startWorld } from '../testing/world.ts';

test('pages may load scripts and frames from Stripe and nowhere else, and cannot be framed', async () => {
  const web = await startWeb({ STRIPE_JS_URL: '' });
  const policy = (await fetch(`${web.url}/healthz`)).headers.get('content-security-policy').split(';');
  expect(policy).toEqual(
    expect.arrayContaining([
      "default-src 'none'",
      "script-src 'self' https://js.stripe.com https://*.js.stripe.com https://maps.googleapis.com",
      'frame-src https://js.stripe.com https://*.js.stripe.com https://hooks.stripe.com',
      "frame-ancestors 'none'",
    ]),
  );
});

test('a body or a batch that is too large is refused, and so is text that cannot be stored', async () => {
  const web = await startWeb();
  const batchOf = (count) =>
    web.post(
      `/trpc/${Array(count).fill('checkout.form').join(',')}?batch=1`,
      Object.fromEntries(
        Array.from({ length: count }, (_, index) => [index, { orgSlug: 'a', formSlug: 'b' }]),
      ),
    );

  expect((await web.post('/trpc/checkout.form', { orgSlug: 'x'.repeat(2_200_000) })).status).toBe(413);
  expect([(await batchOf(20)).status, (await batchOf(21)).status]).toEqual([404, 400]);
  expect((await web.post('/api/auth/sign-in/email', { email: 'x'.repeat(5000) })).status).toBe(413);
  expect((await web.post('/trpc/checkout.form', { orgSlug: 'a\0', formSlug: 'b' })).status).toBe(400);
});

test('the payer’s address is taken from a proxy only when one is trusted', async () => {
  const recordedBy = async (env) => {
    const web = await startWeb(env);
    await web.post('/trpc/checkout.submit', await web.fillIn(await web.publishForm()), {
      'x-forwarded-for': '192.0.2.1, 198.51.100.9',
    });
    return (await web.rows('select authorization_ip from payment_plans'))[0].authorization_ip;
  };
  expect([await recordedBy({}), await recordedBy({ TRUST_PROXY: '1' })]).toEqual([
    '127.0.0.1',
    '198.51.100.9',
  ]);
});

test('when things break, neither a reply nor the most detailed log holds a secret, a token or a stack trace', async () => {
  const world = await startWorld({ today: new Date().toISOString().slice(0, 10), timeZone: 'UTC' });
  await world.allowSignIn();
  const token = world.linkFor(await world.enroll());
  const payment = await world.fillInLink(token, { card: CARDS.visa });
  const port = await freePort();
  const server = startCli(['serve'], {
    ...world.env,
    PORT: String(port),
    LOG_LEVEL: 'debug',
    WORKER_ENABLED: 'false',
  });
  onTestFinished(() => server.stop());
  await server.printed(/is running/);
  const post = async (path, body) =>
    (await postJson(`http://127.0.0.1:${port}${path}`, body, { origin: world.env.FRONTEND_URL })).text();

  await world.rows(
    'alter table payment_attempts add constraint broken check (false) not valid; alter table staff_sessions add check (false)',
  );
  const replies = [
    await post('/trpc/payLink.pay', payment),
    await post('/api/auth/sign-in/email', { email: world.admin.email, password: PASSWORD }),
  ];
  world.sandbox.stripe.revokeKey(world.keys.secretKey);
  replies.push(await post('/trpc/checkout.submit', await world.fillIn(await world.publishForm())));
  const { stdout, stderr } = await server.stop();

  expect([replies[0], stderr]).toEqual([
    expect.stringContaining('Something went wrong on our side'),
    expect.stringContaining('broken'),
  ]);
  expect(replies.join()).not.toMatch(/broken|constraint/);
  const everything = [...replies, stdout, stderr].join('\n');
  for (const secret of [
    token,
    payment.paymentToken,
    PASSWORD,
    world.keys.secretKey,
    world.env.APP_SECRET,
    new URL(world.env.DATABASE_URL).password,
  ]) {
    expect(everything).not.toContain(secret);
  }
  expect(everything).not.toMatch(/\bat .*\.[cm]?[jt]s:\d+/);
});
