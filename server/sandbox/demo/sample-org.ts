import { findOrCreateUser, setPassword } from '../../access/staff/users.ts';
import { connectProvider } from '../../orgs/connect-provider.ts';
import { createOrg } from '../../orgs/create-org.ts';
import { type Organization, Organizations } from '../../orgs/tables.ts';
import { type App, inTransaction, type OnProgress } from '../../platform/app.ts';
import { DAY_MS, after, type MovableClock, systemClock } from '../../platform/clock.ts';
import { connectSmtp } from '../../platform/smtp.ts';
import type { Sandbox } from '../start-sandbox.ts';
import { liveSampleYear, SAMPLE_DAYS } from './live-sample-year.ts';

const PAYOUT_EVERY_DAYS = 7;

export const SAMPLE_ADMIN = 'admin@example.org';
const SAMPLE_SLUG = 'sample-camp';

export function findSampleOrg({ db }: App): Promise<Organization | null> {
  return db.findOne(Organizations, { isSample: true, slug: SAMPLE_SLUG });
}

export async function createSampleOrg(
  app: App,
  { clock, sandbox, password }: { clock: MovableClock; sandbox: Sandbox; password: string },
  progress?: OnProgress,
): Promise<Organization> {
  clock.moveTo(after(systemClock.now(), -SAMPLE_DAYS * DAY_MS));
  const org = await inTransaction(app, async (tx) => {
    const admin = await findOrCreateUser(tx, { email: SAMPLE_ADMIN, name: 'Sample Admin' });
    await setPassword(tx, admin.id, password);
    return createOrg(tx, {
      slug: SAMPLE_SLUG,
      name: 'Pine Lake Sample Camp',
      adminEmail: SAMPLE_ADMIN,
      adminId: admin.id,
      timeZone: 'America/Chicago',
      currency: 'USD',
      isSample: true,
    });
  });
  const keys = sandbox.stripe.createAccount();
  sandbox.stripe.schedulePayouts(keys.secretKey, PAYOUT_EVERY_DAYS);
  await connectProvider(app, { org, actor: { type: 'operator' } }, 'stripe', { ...keys });

  // The past is made at full speed, and is not cut short: half a history would stay for good.
  const config = { ...app.config, gatewayRateLimit: 10_000 };
  // Its mail goes to the sandbox even where there is a real mail server.
  const smtp = connectSmtp(sandbox.smtpUrl);
  const past = { ...app, config, smtp, stopping: new AbortController().signal };
  await liveSampleYear({ app: past, clock, sandbox, org }, progress).finally(() => smtp.close());
  sandbox.stripe.takeWebhooks(keys.secretKey);
  clock.moveTo(systemClock.now());
  return org;
}
