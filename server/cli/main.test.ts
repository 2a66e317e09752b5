// These run the built command, which `npm test` builds first.
import { expect, onTestFinished, test } from 'vitest';
import { freePort, runCli, scratchFolder, startCli } from '../testing/processes.ts';
import { postJson } from '../testing/web.ts';
import { startWorld } from '../testing/world.ts';

async function freshInstallation() {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const port = await freePort();
  return { env: { DATA_DIR: folder, PORT: String(port) }, url: `http://localhost:${port}` };
}

async function started(args, env) {
  const process = startCli(args, env);
  onTestFinished(() => process.stop());
  await process.printed(/is running/);
  return process;
}

const signIn = (url, email, password) =>
  postJson(`${url}/api/auth/sign-in/email`, { email, password }, { origin: url });

test('a new installation is set up through a link that works once, and keeps its data across a restart', async () => {
  const { env, url } = await freshInstallation();
  const server = await started(['serve'], env);
  const [, token] = await server.printed(/\/setup\/(\S+)/);
  const org = {
    slug: 'camp',
    name: 'Sample camp',
    adminName: 'Sample Admin',
    adminEmail: 'admin@example.org',
    password: 'a sample password',
  };
  const setUp = async (changes) =>
    (await postJson(`${url}/trpc/setup.complete`, { ...org, token, ...changes })).status;

  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  expect([await setUp({ token: 'guess' }), await setUp({}), await setUp({ slug: 'second' })]).toEqual([
    404, 200, 409,
  ]);

  const created = await runCli(
    ['org', 'create', '--slug', 'club', '--name', 'Sample club', '--admin-email', 'Club@Example.org'],
    env,
  );
  const link = { token: /set-password\/(\S+)/.exec(created.stdout)[1], newPassword: 'another password' };
  expect((await postJson(`${url}/api/auth/reset-password`, link, { origin: url })).status).toBe(200);
  expect(await server.stop()).toMatchObject({ code: 0, stderr: '' });

  expect(await runCli(['demo'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('real organization'),
  });

  const restarted = await started(['serve'], env);
  expect((await signIn(url, org.adminEmail, org.password)).status).toBe(200);
  expect((await signIn(url, 'club@example.org', link.newPassword)).status).toBe(200);
  expect((await restarted.stop('SIGTERM')).stdout).not.toContain('/setup/');
});

test('`run` previews, charges and reminds at a given instant, and keeps mail while SMTP is away', async () => {
  const world = await startWorld();
  await world.enroll();
  const run = async (args, env = {}) => {
    const { code, stdout, stderr } = await runCli(['run', ...args], { ...world.env, ...env });
    expect([code, stderr]).toEqual([0, '']);
    return stdout;
  };

  expect(
    await run(['reminders', '--now', '2027-02-08T15:00:00Z'], {
      SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
    }),
  ).toBe('camp, 2027-02-08: 1 reminded\nMail: 0 sent, 3 waiting\n');
  expect(await run(['charges', '--now', '2027-02-10T15:00:00Z', '--dry-run'])).toContain(
    '1 to charge ($100.00)',
  );
  expect(world.charged()).toHaveLength(1);
  expect(await run(['charges', '--now', '2027-02-10T15:00:00Z'])).toMatch(
    /1 paid, 0 declined[^]*4 sent, 0 waiting/,
  );
  expect(world.charged()).toHaveLength(2);
});

test('with a live key, a private FRONTEND_URL stops the server and --now is refused', async () => {
  const world = await startWorld();
  // Port 9 is closed, so the keys are stored unchecked.
  const keys = {
    STRIPE_SECRET_KEY: 'sk_live_sample',
    STRIPE_PUBLISHABLE_KEY: 'pk_live_sample',
    STRIPE_API_BASE: 'http://127.0.0.1:9',
  };
  expect(
    await runCli(['org', 'connect', 'stripe', '--org', 'camp'], { ...world.env, ...keys }),
  ).toMatchObject({ code: 0 });

  expect(await runCli(['serve'], { ...world.env, FRONTEND_URL: 'http://localhost:3000' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('FRONTEND_URL must be a public https address'),
  });
  expect(await runCli(['run', 'charges', '--now', '2027-02-10T15:00:00Z'], world.env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('refused with a live key'),
  });
});

test.each([
  [
    [
      'org',
      'create',
      '--slug',
      'x',
      '--name',
      'X',
      '--admin-email',
      'a@example.org',
      '--time-zone',
      'Nowhere',
    ],
    {},
    /^--time-zone: Use a time zone/,
  ],
  [['org', 'connect', 'stripe', '--org', 'x'], {}, /^STRIPE_SECRET_KEY: A secret key starts/],
  [['run', 'charges', '--now', 'tomorrow'], {}, /^--now: Use an instant/],
  [
    ['migrate'],
    { DATABASE_URL: 'postgres://user:hunter2@127.0.0.1:9/db' },
    /^Cannot connect to PostgreSQL at 127\.0\.0\.1:9\/db: .*\n$/,
  ],
])('%j names what is wrong', async (args, env, message) => {
  expect(await runCli(args, env)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});
