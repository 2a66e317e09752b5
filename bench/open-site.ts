import { randomBytes, randomUUID } from 'node:crypto';
import { findOrCreateUser, setPassword } from '../server/access/staff/users.ts';
import { appRouter } from '../server/api/app-router.ts';
import { openApp } from '../server/cli/open-app.ts';
import { connectProvider } from '../server/orgs/connect-provider.ts';
import { createOrg } from '../server/orgs/create-org.ts';
import type { Organization } from '../server/orgs/tables.ts';
import { type App, inTransaction } from '../server/platform/app.ts';
import { systemClock } from '../server/platform/clock.ts';
import { readConfig } from '../server/platform/config.ts';
import { type Books, fillBooks } from './fill-books.ts';
import { type StandIn, startGateway } from './gateway/start-gateway.ts';
import { INSTALLMENT_CENTS, INSTALLMENTS } from './plan-rows.ts';
import type { Cluster } from './start-cluster.ts';

const ADMIN = { name: 'Sample Admin', email: 'admin@example.org', password: 'a sample password' };

const KEYS = { secretKey: 'sk_test_bench', publishableKey: 'pk_test_bench', webhookSecret: 'whsec_bench' };

/** One installation, with one organization and its books. */
export interface Site {
  app: App;
  org: Organization;
  admin: typeof ADMIN;
  /** The published form that every plan came from. */
  form: { orgSlug: string; formSlug: string };
  gateway: StandIn;
  /** For files that a measure needs. */
  folder: string;
  /** The settings with which the built command works on this site. */
  env: Record<string, string>;
  close: () => Promise<void>;
}

export async function openSite(cluster: Cluster, books: Books, stopping: AbortSignal): Promise<Site> {
  const steps: (() => unknown)[] = [];
  const atEnd = (step: () => unknown): void => void steps.unshift(step);
  const close = async (): Promise<void> => {
    for (const step of steps) await step();
  };

  try {
    const name = `bench_${randomBytes(4).toString('hex')}`;
    await cluster.admin.query(`create database ${name}`);
    atEnd(() => cluster.admin.query(`drop database ${name} with (force)`));
    const gateway = await startGateway();
    atEnd(gateway.stop);

    const env = {
      DATABASE_URL: Object.assign(new URL(cluster.url), { pathname: name }).href,
      DATA_DIR: cluster.folder,
      APP_SECRET: 'a secret for the benchmark',
      FRONTEND_URL: 'https://pay.example.org',
      STRIPE_API_BASE: gateway.url,
      GOCARDLESS_API_BASE: gateway.url,
      XERO_API_BASE: gateway.url,
      LOG_LEVEL: 'warn',
    };
    const app = await openApp({ stopping, atEnd }, readConfig(env), systemClock);
    const { org, form } = await foundOrg(app);
    await fillBooks(app, org, books);
    return { app, org, admin: ADMIN, form, gateway, folder: cluster.folder, env, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function foundOrg(app: App): Promise<Pick<Site, 'org' | 'form'>> {
  // Where it is now about noon, so that the day cannot change under a measure.
  const hoursWest = app.clock.now().getUTCHours() - 12;
  const timeZone = `Etc/GMT${hoursWest < 0 ? '' : '+'}${hoursWest}`;
  const { user, org } = await inTransaction(app, async (tx) => {
    const { id } = await findOrCreateUser(tx, ADMIN);
    await setPassword(tx, id, ADMIN.password);
    const named = { slug: 'sample', name: 'Sample School', adminEmail: ADMIN.email, adminId: id };
    return { user: { ...ADMIN, id }, org: await createOrg(tx, { ...named, timeZone, currency: 'USD' }) };
  });
  await connectProvider(app, { org, actor: { type: 'operator' } }, 'stripe', KEYS);

  const staff = appRouter.createCaller({
    app,
    ip: null,
    orgId: null,
    demo: null,
    user: () => Promise.resolve(user),
  });
  const terms = {
    name: 'Tuition',
    totalAmountCents: INSTALLMENTS * INSTALLMENT_CENTS,
    installmentCount: INSTALLMENTS,
  };
  const blocks = [{ id: randomUUID(), type: 'payment_plan' as const, templates: [terms] }];
  await staff.forms.publish(
    await staff.forms.create({ title: 'Tuition', blocks }).then(({ id }) => ({ id })),
  );
  return { org, form: { orgSlug: org.slug, formSlug: 'tuition' } };
}
