import { apiKeyDraft } from '../../shared/access/api-key-schemas.ts';
import { KEY_PERMISSIONS } from '../../shared/access/permissions.ts';
import { createApiKey } from '../access/api-keys/create-api-key.ts';
import { listApiKeys } from '../access/api-keys/list-api-keys.ts';
import { revokeApiKey } from '../access/api-keys/revoke-api-key.ts';
import { type Caller, getOrgBySlug } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';
import { parseOptions } from './parse-options.ts';

export interface KeyOptions {
  org: string;
  name?: string;
  permissions?: string[];
}

async function asOperator(lifetime: Lifetime, slug: string): Promise<[App, Caller]> {
  const app = await joinApp(lifetime);
  return [app, { org: await getOrgBySlug(app, slug), actor: { type: 'operator' } }];
}

export async function apiKeyCreate(lifetime: Lifetime, options: KeyOptions): Promise<void> {
  const permissions =
    options.permissions?.flatMap((each) => each.split(',')).filter(Boolean) ?? KEY_PERMISSIONS;
  const flags = Object.fromEntries(
    permissions.map((each, place) => [`permissions.${place}`, `--permissions ${each}`]),
  );
  const draft = parseOptions(
    apiKeyDraft,
    { name: options.name, permissions },
    { ...flags, name: '--name', permissions: '--permissions' },
  );
  const { key } = await createApiKey(...(await asOperator(lifetime, options.org)), draft);
  console.log(key);
}

export async function apiKeyList(lifetime: Lifetime, { org }: KeyOptions): Promise<void> {
  for (const { prefix, name, lastUsedAt, permissions } of await listApiKeys(
    ...(await asOperator(lifetime, org)),
  ))
    console.log([prefix, name, lastUsedAt?.toISOString() ?? 'never used', permissions.join(',')].join('\t'));
}

/** `start` is a key's prefix, or the whole key. */
export async function apiKeyRevoke(lifetime: Lifetime, start: string, { org }: KeyOptions): Promise<void> {
  const [app, caller] = await asOperator(lifetime, org);
  const key = (await listApiKeys(app, caller)).find(({ prefix }) => start.startsWith(prefix));
  if (!key) throw new AppError('not_found', 'No key has that prefix. `pledgeline api-key list` shows them.');
  await revokeApiKey(app, caller, key.id);
  console.log(`The key “${key.name}” no longer works.`);
}
