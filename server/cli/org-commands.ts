import { COUNTRY_DEFAULTS } from '../../shared/orgs/countries.ts';
import { newOrg } from '../../shared/orgs/org-schemas.ts';
import { addOrg } from '../access/staff/add-org.ts';
import { FIRST_PASSWORD_LINK_DAYS } from '../access/staff/password-links.ts';
import { declareProviders } from '../gateways/providers.ts';
import { connectProvider } from '../orgs/connect-provider.ts';
import { hasLiveKey, liveUrlProblem } from '../orgs/live-mode.ts';
import { getOrgBySlug } from '../orgs/org.ts';
import { AppError } from '../platform/errors.ts';
import { isPublicHttps } from '../platform/public-url.ts';
import { commandSettings, joinApp } from './join-app.ts';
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

export async function orgConnect(lifetime: Lifetime, name: string, options: { org: string }): Promise<void> {
  const providers = declareProviders((await commandSettings()).config);
  const provider = providers.find((each) => each.name === name);
  if (!provider) {
    const names = providers.map((each) => each.name).join(', ');
    throw new AppError('invalid', `There is no provider “${name}”. Use one of ${names}.`);
  }
  const { fields, schema, noun, isPlural } = provider.credentials;
  const given = fields.filter(({ variable }) => process.env[variable]);
  const keys = parseOptions(
    schema,
    Object.fromEntries(given.map((field) => [field.name, process.env[field.variable]])),
    Object.fromEntries(fields.map((field) => [field.name, field.variable])),
  );

  const app = await joinApp(lifetime);
  const org = await getOrgBySlug(app, options.org);

  const { verified } = await connectProvider(app, { org, actor: { type: 'operator' } }, name, keys);
  const { title } = provider;
  const them = isPlural ? 'them' : 'it';
  console.log(
    `Stored the ${title} ${noun} of ${org.name}. ${verified ? `${title} accepts ${them}.` : `${title} could not be reached to check ${them}.`}`,
  );
  if (!isPublicHttps(app.config.frontendUrl) && (await hasLiveKey(app))) console.error(liveUrlProblem(app));
}
