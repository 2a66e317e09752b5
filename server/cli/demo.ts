import { randomBytes } from 'node:crypto';
import { rememberFrontendUrl } from '../orgs/installation/hold.ts';
import { hasRealOrg } from '../orgs/org.ts';
import { movableClock } from '../platform/clock.ts';
import { type Config, readConfig } from '../platform/config.ts';
import { AppError } from '../platform/errors.ts';
import { demoControls } from '../sandbox/demo/demo-controls.ts';
import { readDemoState, runningDemo, sandboxDir, writeDemoState } from '../sandbox/demo/demo-state.ts';
import { forwardWebhooks } from '../sandbox/demo/forward-webhooks.ts';
import { ensureSampleCharity } from '../sandbox/demo/sample-charity.ts';
import { createSampleOrg, findSampleOrg, SAMPLE_ADMIN } from '../sandbox/demo/sample-org.ts';
import { type Sandbox, startSandbox } from '../sandbox/start-sandbox.ts';
import { SAMPLE_XERO_APP } from '../sandbox/xero/identity-router.ts';
import { type Lifetime, untilStopped } from './lifetime.ts';
import { openApp } from './open-app.ts';
import { showProgress } from './show-progress.ts';
import { startServer } from './start-server.ts';

export async function demo(lifetime: Lifetime): Promise<void> {
  const given = readConfig(process.env);
  const other = await runningDemo(given);
  if (other)
    throw new AppError(
      'conflict',
      `This demo is running already, at ${other.environment.FRONTEND_URL ?? ''}.`,
    );

  const saved = await readDemoState(given);
  const password = saved?.password ?? randomBytes(9).toString('hex');
  const clock = movableClock(saved?.clockOffsetMs);
  const options = { clock, dataDir: sandboxDir(given) };
  // The next port if it is free, so that the mailbox keeps its URL across restarts.
  const sandbox = await startSandbox({ ...options, port: given.port + 1 }).catch(() => startSandbox(options));
  lifetime.atEnd(() => sandbox.close());

  const environment = {
    FRONTEND_URL: given.frontendUrl,
    SMTP_URL: given.smtpUrl ?? sandbox.smtpUrl,
    STRIPE_API_BASE: sandbox.url,
    GOCARDLESS_API_BASE: sandbox.url,
    XERO_API_BASE: sandbox.url,
    ...SAMPLE_XERO_APP,
    STRIPE_JS_URL: sandbox.stripeJsUrl,
  };
  const config = readConfig({ LOG_LEVEL: 'warn', ...process.env, ...environment, HOST: '127.0.0.1' });
  const app = await openApp(lifetime, config, clock);
  if (await hasRealOrg(app)) {
    throw new AppError(
      'conflict',
      'This database holds a real organization, so the demo will not touch it. ' +
        'Run `pledgeline serve`, or give the demo a DATA_DIR of its own.',
    );
  }

  await rememberFrontendUrl(app);
  let org = await findSampleOrg(app);
  if (org && !saved) {
    throw new AppError(
      'conflict',
      `This database's demo kept its sandbox in another DATA_DIR. Use that one, or an empty database.`,
    );
  }
  if (!org) {
    console.log('Creating a sample organization with a year of history…');
    await writeDemoState(config, { password, clockOffsetMs: 0, running: null });
    org = await createSampleOrg(app, { clock, sandbox, password }, showProgress());
  }
  const givingPath = await ensureSampleCharity(app, { clock, sandbox });

  const save = (running: { pid: number; environment: typeof environment } | null): Promise<void> =>
    writeDemoState(config, { password, clockOffsetMs: clock.offsetMs(), running });
  const saveRunning = (): Promise<void> => save({ pid: process.pid, environment });
  await saveRunning();
  lifetime.atEnd(() => save(null));
  await startServer(lifetime, app, demoControls({ app, clock, sandbox, org }, saveRunning));
  const webhooks = forwardWebhooks({ app, clock, sandbox, org });
  lifetime.atEnd(() => webhooks.stop());
  console.log(welcome(config, sandbox, password, givingPath));
  await untilStopped(lifetime);
}

function welcome(
  { frontendUrl, smtpUrl, dataDir }: Config,
  sandbox: Sandbox,
  password: string,
  givingPath: string,
): string {
  return `
The Pledgeline demo is running. No real money moves.

  Open      ${frontendUrl}/org-dashboard
  E-mail    ${SAMPLE_ADMIN}
  Password  ${password}

  Mailbox   ${sandbox.mailboxUrl}${smtpUrl === sandbox.smtpUrl ? '' : ' (new mail goes to SMTP_URL instead)'}
  Test card 4242 4242 4242 4242, any future date and any code
  Direct Debit and Gift Aid, at a second sample organization: ${frontendUrl}${givingPath}

Ctrl-C stops it. Its data stays in ${dataDir}.
`;
}
