import { randomUUID } from 'node:crypto';
import express, { type Request, Router } from 'express';
import { z } from 'zod';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.ts';
import type { Reply } from './endpoints.ts';
import type { Network } from './network.ts';
import type { Store, Rows } from './store.ts';

/** The one app that the stand-in knows. */
export const SAMPLE_XERO_APP = { XERO_CLIENT_ID: 'sample-client', XERO_CLIENT_SECRET: 'sample-secret' };

const LIFE_MS = { code: 5 * MINUTE_MS, access: 30 * MINUTE_MS, refresh: 60 * DAY_MS };
const GRACE_MS = 30 * MINUTE_MS;

export const signIn = z.object({
  response_type: z.literal('code'),
  client_id: z.literal(SAMPLE_XERO_APP.XERO_CLIENT_ID),
  redirect_uri: z.url(),
  scope: z.string().includes('offline_access'),
  state: z.string(),
});

type Grant = Rows['grants'];

function issue(
  store: Store,
  use: Grant['use'],
  { tenantIds, redirectUri }: Pick<Grant, 'tenantIds' | 'redirectUri'>,
): string {
  const expiresAtMs = store.now().getTime() + LIFE_MS[use];
  return store.put('grants', {
    id: `${use}-${randomUUID()}`,
    tenantId: '',
    use,
    tenantIds,
    redirectUri,
    expiresAtMs,
  }).id;
}

function valid(store: Store, use: Grant['use'], secret: string | undefined): Grant | null {
  const grant = store.get('grants', secret);
  return grant?.use === use && grant.expiresAtMs > store.now().getTime() ? grant : null;
}

/** What the user does on the consent page. Returns the address that they are sent back to. */
export function consent(
  store: Store,
  { redirect_uri, state }: z.output<typeof signIn>,
  tenantIds: string[] | null,
): string {
  for (const tenant of store.all('tenants'))
    if (tenantIds?.includes(tenant.id))
      store.put('tenants', { ...tenant, connectionId: tenant.connectionId ?? randomUUID() });
  const url = new URL(redirect_uri);
  if (tenantIds) url.searchParams.set('code', issue(store, 'code', { tenantIds, redirectUri: redirect_uri }));
  else url.searchParams.set('error', 'access_denied');
  url.searchParams.set('state', state);
  return url.href;
}

/** Null without a good access token. */
export function tenantsOf(store: Store, request: Request): Rows['tenants'][] | null {
  const grant = valid(store, 'access', request.get('Authorization')?.replace(/^Bearer /, ''));
  return (
    grant &&
    store.all('tenants').filter(({ id, connectionId }) => connectionId && grant.tenantIds.includes(id))
  );
}

function exchange(store: Store, request: Request): Reply {
  if (request.get('Authorization') !== `Basic ${btoa(Object.values(SAMPLE_XERO_APP).join(':'))}`)
    return { status: 400, body: { error: 'invalid_client' } };
  const form = (request.body ?? {}) as Partial<Record<string, string>>;
  const isCode = form.grant_type === 'authorization_code';
  const grant = isCode ? valid(store, 'code', form.code) : valid(store, 'refresh', form.refresh_token);
  if (!grant || (isCode && form.redirect_uri !== grant.redirectUri))
    return { status: 400, body: { error: 'invalid_grant' } };

  store.put('grants', {
    ...grant,
    expiresAtMs: isCode ? 0 : Math.min(grant.expiresAtMs, store.now().getTime() + GRACE_MS),
  });
  const tokens = {
    access_token: issue(store, 'access', grant),
    refresh_token: issue(store, 'refresh', grant),
  };
  return { status: 200, body: { ...tokens, token_type: 'Bearer', expires_in: LIFE_MS.access / SECOND_MS } };
}

function connections(store: Store, request: Request): Reply {
  const tenants = tenantsOf(store, request);
  if (!tenants) return { status: 401, body: {} };
  if (request.method === 'GET')
    return {
      status: 200,
      body: tenants.map(({ id, name, connectionId }) => ({
        id: connectionId,
        tenantId: id,
        tenantType: 'ORGANISATION',
        tenantName: name,
      })),
    };
  const tenant = tenants.find(({ connectionId }) => connectionId === request.params.id);
  if (tenant) store.put('tenants', { ...tenant, connectionId: null });
  return { status: tenant ? 204 : 404, body: {} };
}

export function createIdentityRouter(store: Store, network: Network): Router {
  return Router()
    .post('/connect/token', express.urlencoded({ extended: false }), (request, response) =>
      network.carry(request, response, () => exchange(store, request)),
    )
    .all('/connections{/:id}', (request, response) =>
      network.carry(request, response, () => connections(store, request)),
    );
}
