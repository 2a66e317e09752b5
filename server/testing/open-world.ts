import { randomUUID } from 'node:crypto';
import { addDays, calendarDate, instantOf } from '../../shared/platform/calendar.ts';
import { findOrCreateUser, setPassword } from '../access/staff/users.ts';
import { storedAs } from '../access/team/roles.ts';
import { appRouter } from '../api/app-router.ts';
import { TABLES } from '../cli/tables.ts';
import type { Provider } from '../gateways/provider.ts';
import { declareProviders } from '../gateways/providers.ts';
import { runCharges as runChargesFor } from '../jobs/run-charges.ts';
import { sendQueuedEmails } from '../notifications/mail/send-queued-emails.ts';
import { connectProvider } from '../orgs/connect-provider.ts';
import { createOrg } from '../orgs/create-org.ts';
import { getOrg, todayAt } from '../orgs/org.ts';
import { Memberships } from '../orgs/tables.ts';
import { processWebhooks } from '../payments/provider-events/process-webhooks.ts';
import { receiveWebhook } from '../payments/provider-events/receive-webhook.ts';
import { sendPaymentPlanReminders } from '../payments/reminders/send-reminders.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { readConfig } from '../platform/config.ts';
import { connectDatabase } from '../platform/database/connect-database.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { createLogger } from '../platform/logger.ts';
import { createSecrets } from '../platform/secrets.ts';
import { connectSmtp } from '../platform/smtp.ts';
import { startSandbox } from '../sandbox/start-sandbox.ts';
import { SAMPLE_XERO_APP } from '../sandbox/xero/identity-router.ts';
import { actorsOf } from './actors.ts';

export interface WorldOptions {
  /** The organization's own day. The clock stands at 10:00 there until it is moved. */
  today?: string;
  timeZone?: string;
  currency?: string;
  env?: Record<string, string>;
  /** Added to the registry for this world alone. */
  providers?: Provider[];
}

export const PASSWORD = 'a sample password';

export async function openWorld(databaseUrl: string, options: WorldOptions = {}) {
  const { today = '2027-01-10', timeZone = 'America/Chicago', currency = 'USD' } = options;
  let now = instantOf(calendarDate(today), 10, timeZone);
  const clock = {
    now: () => now,
    set: (instant) => (now = new Date(instant)),
    advance: (ms) => (now = new Date(+now + ms)),
  };

  const sandbox = await startSandbox({ clock, dataDir: null });
  const env = {
    DATABASE_URL: databaseUrl,
    APP_SECRET: 'a secret for tests and nothing else',
    FRONTEND_URL: 'https://pay.example.org',
    SMTP_URL: sandbox.smtpUrl,
    STRIPE_API_BASE: sandbox.url,
    GOCARDLESS_API_BASE: sandbox.url,
    XERO_API_BASE: sandbox.url,
    ...SAMPLE_XERO_APP,
    STRIPE_JS_URL: sandbox.stripeJsUrl,
    GATEWAY_RATE_LIMIT: '100000',
    LOG_LEVEL: 'silent',
    ...options.env,
  };
  const config = readConfig(env);
  const log = createLogger(config.logLevel);
  const connection = await connectDatabase(databaseUrl, TABLES, log);
  const stopper = new AbortController();
  const app: App = {
    db: connection.orm.em,
    pool: connection.pool,
    clock,
    config,
    providers: [...declareProviders(config), ...(options.providers ?? [])],
    secrets: createSecrets(env.APP_SECRET, config.previousAppSecret),
    smtp: config.smtpUrl ? connectSmtp(config.smtpUrl) : null,
    log,
    stopping: stopper.signal,
  };

  const apiFor = (user = null, ip = '203.0.113.7') =>
    appRouter.createCaller({ app, ip, orgId: null, demo: null, user: async () => user });

  /** An organization with an admin and a sandbox account, and the means to act as its staff and payers. */
  async function addOrg(slug: string, settings: { timeZone?: string; withStripe?: boolean } = {}) {
    const user = { email: `admin@${slug}.example.org`, name: 'Sample Admin' };
    const { org, admin } = await inTransaction(app, async (tx) => {
      const admin = { ...user, id: (await findOrCreateUser(tx, user)).id };
      const input = {
        slug,
        name: `Sample ${slug}`,
        adminEmail: user.email,
        timeZone: settings.timeZone ?? timeZone,
        currency,
      };
      return { admin, org: await createOrg(tx, { ...input, adminId: admin.id }) };
    });
    const keys = sandbox.stripe.createAccount();
    if (settings.withStripe !== false)
      await connectProvider(app, { org, actor: { type: 'operator' } }, 'stripe', keys);

    const runCharges = async () => runChargesFor(app, await getOrg(app, org.id));
    const runReminders = async () => sendPaymentPlanReminders(app, await getOrg(app, org.id));
    const goTo = (date: string, hour = 10) => clock.set(instantOf(calendarDate(date), hour, org.timeZone));
    const staff = apiFor(admin);
    return {
      org,
      admin,
      keys,
      staff,
      runCharges,
      runReminders,
      /** For an organization that collects pounds. */
      async connectGoCardless() {
        const account = sandbox.gocardless.createAccount();
        await connectProvider(
          app,
          { org: await getOrg(app, org.id), actor: { type: 'operator' } },
          'gocardless',
          account,
        );
        return {
          ...account,
          /** Receives and works through every event that GoCardless has not yet sent. */
          async deliverWebhooks() {
            for (const { body, signature } of sandbox.gocardless.takeWebhooks(account.accessToken))
              await receiveWebhook(app, 'gocardless', slug, Buffer.from(body), signature);
            await processWebhooks(app, await getOrg(app, org.id));
          },
        };
      },
      /** Moves the clock and runs nothing, as in an outage. */
      goTo,
      /** Runs the charges on these days alone. */
      async chargeOn(...days: string[]) {
        for (const day of days) await (goTo(day), runCharges());
      },
      /** Runs both jobs on every day up to and including this one. */
      async liveUntil(date: string) {
        while (todayAt(app, org) < date) {
          goTo(addDays(todayAt(app, org), 1));
          await runCharges();
          await runReminders();
        }
      },
      /** Another member of staff, with a built-in role or a custom one's id. */
      async addMember(role: string, name = `Sample ${role}`) {
        const member = { name, email: `${randomUUID()}@example.org` };
        const { id } = await inTransaction(app, async (tx) => {
          const { id: userId } = await findOrCreateUser(tx, member);
          await insertRows(tx.db, Memberships, [
            { id: randomUUID(), orgId: org.id, userId, ...storedAs(role), createdAt: now },
          ]);
          return { id: userId };
        });
        const user = { ...member, id };
        return {
          user,
          api: apiFor(user),
          allowSignIn: () => inTransaction(app, (tx) => setPassword(tx, id, PASSWORD)),
        };
      },
      allowSignIn: () => inTransaction(app, (tx) => setPassword(tx, admin.id, PASSWORD)),
      ...actorsOf({ app, sandbox, org, keys, staff, apiFor }),
    };
  }

  return {
    ...(await addOrg('camp')),
    app,
    env,
    clock,
    sandbox,
    addOrg,
    apiFor,
    anonymous: apiFor(),
    stop: () => stopper.abort(),
    rows: async (text: string, values: unknown[] = []) => (await app.pool.query(text, values)).rows,
    /** Sends what is queued over SMTP, and returns everything that has arrived, or only under this subject. */
    async mail(subject: string | RegExp = '') {
      await sendQueuedEmails(app);
      return sandbox.mailbox.messages().filter((message) => message.subject.match(subject));
    },
    async close() {
      app.smtp?.close();
      await connection.close();
      await sandbox.close();
    },
  };
}
