import { COUNTRY_DEFAULTS } from '../../shared/orgs/countries.ts';
import { goCardlessKeys, newOrg, stripeKeys } from '../../shared/orgs/org-schemas.ts';
import { addOrg } from '../access/staff/add-org.ts';
import { FIRST_PASSWORD_LINK_DAYS } from '../access/staff/password-links.ts';
import { connectGoCardless } from '../orgs/connect-gocardless.ts';
import { connectStripe } from '../orgs/connect-stripe.ts';
import { hasLiveKey, liveUrlProblem } from '../orgs/live-mode.ts';
import { getOrgBySlug } from '../orgs/org.ts';
import { isPublicHttps } from '../platform/public-url.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';
import { parseOptions } from './parse-options.ts';

export async function orgCreate(
  lifetime: Lifetime,
  options: { currency?: string; country?: string },
): Promise<void> {
  const usual = COUNTRY_DEFAULTS[options.country?.toUpperCase() ?? ''];
  const input = parseOptions(
    newOrg,
    { ...options, currency: options.currency?.toUpperCase() ?? usual?.currency },
    {
      slug: '--slug',
      name: '--name',
      adminEmail: '--admin-email',
      timeZone: '--time-zone',
      currency: '--currency',
      country: '--country',
    },
  );
  const { passwordUrl, hasPassword } = await addOrg(await joinApp(lifetime), input);
  console.log(`Created ${input.name} (${input.timeZone}, ${input.currency}).`);
  if (hasPassword) console.log(`${input.adminEmail} can go on signing in with the password that they have.`);
  console.log(
    `${input.adminEmail} can set a password at this link. It works once, for ${FIRST_PASSWORD_LINK_DAYS} days:`,
  );
  console.log(`\n  ${passwordUrl}\n`);
}

export async function orgConnectStripe(lifetime: Lifetime, options: { org: string }): Promise<void> {
  const names = {
    secretKey: 'STRIPE_SECRET_KEY',
    publishableKey: 'STRIPE_PUBLISHABLE_KEY',
    webhookSecret: 'STRIPE_WEBHOOK_SECRET',
  };
  const given = Object.entries(names).filter(([, variable]) => process.env[variable]);
  const keys = parseOptions(
    stripeKeys,
    Object.fromEntries(given.map(([key, variable]) => [key, process.env[variable]])),
    names,
  );

  const app = await joinApp(lifetime);
  const org = await getOrgBySlug(app, options.org);

  const { verified } = await connectStripe(app, { org, actor: { type: 'operator' } }, keys);
  console.log(
    `Stored the Stripe keys of ${org.name}. ${verified ? 'Stripe accepts them.' : 'Stripe could not be reached to check them.'}`,
  );
  if (!isPublicHttps(app.config.frontendUrl) && (await hasLiveKey(app))) console.error(liveUrlProblem(app));
}

export async function orgConnectGoCardless(lifetime: Lifetime, options: { org: string }): Promise<void> {
  const { GOCARDLESS_ACCESS_TOKEN: accessToken, GOCARDLESS_WEBHOOK_SECRET: webhookSecret } = process.env;
  const keys = parseOptions(
    goCardlessKeys,
    { accessToken, ...(webhookSecret && { webhookSecret }) },
    { accessToken: 'GOCARDLESS_ACCESS_TOKEN', webhookSecret: 'GOCARDLESS_WEBHOOK_SECRET' },
  );
  const app = await joinApp(lifetime);
  const org = await getOrgBySlug(app, options.org);

  const { verified } = await connectGoCardless(app, { org, actor: { type: 'operator' } }, keys);
  console.log(
    `Stored the GoCardless token of ${org.name}. ${verified ? 'GoCardless accepts it.' : 'GoCardless could not be reached to check it.'}`,
  );
  if (!isPublicHttps(app.config.frontendUrl) && (await hasLiveKey(app))) console.error(liveUrlProblem(app));
}
