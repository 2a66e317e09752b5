import { z } from 'zod';
import { XERO_RETURN_PATH } from '../../../shared/accounting/xero-schemas.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import type { Config } from '../../platform/config.ts';
import { AppError } from '../../platform/errors.ts';
import { fetchXero, xeroUrl } from './xero-http.ts';

const SCOPES =
  'offline_access accounting.invoices accounting.payments accounting.contacts accounting.settings.read';

export interface Tokens {
  accessToken: string;
  refreshToken: string;
  expiresAtMs: number;
}

export interface Tenant {
  id: string;
  name: string;
  connectionId: string;
}

const tokenReply = z.object({ access_token: z.string(), refresh_token: z.string(), expires_in: z.number() });

const connectionsReply = z.array(
  z.object({ id: z.guid(), tenantId: z.guid(), tenantType: z.string(), tenantName: z.string().nullish() }),
);

function clientOf({ xeroClient }: Config): NonNullable<Config['xeroClient']> {
  if (xeroClient) return xeroClient;
  throw new AppError(
    'conflict',
    'Whoever runs Pledgeline for you must first set XERO_CLIENT_ID and XERO_CLIENT_SECRET.',
  );
}

export function redirectUrl({ frontendUrl }: Config): string {
  return frontendUrl + XERO_RETURN_PATH;
}

export function authorizeUrl(config: Config, state: string): string {
  const url = xeroUrl(config, 'login', '/identity/connect/authorize');
  const params = {
    response_type: 'code',
    client_id: clientOf(config).id,
    redirect_uri: redirectUrl(config),
    scope: SCOPES,
    state,
  };
  url.search = new URLSearchParams(params).toString();
  return url.href;
}

/** Each answer replaces the refresh token. The one that was sent lasts only half an hour more. */
export async function requestTokens(
  config: Config,
  grant: { code: string } | { refreshToken: string },
  now: Date,
): Promise<Tokens> {
  const { id, secret } = clientOf(config);
  const params: Record<string, string> =
    'code' in grant
      ? { grant_type: 'authorization_code', code: grant.code, redirect_uri: redirectUrl(config) }
      : { grant_type: 'refresh_token', refresh_token: grant.refreshToken };
  const headers = {
    Authorization: `Basic ${Buffer.from(`${id}:${secret}`).toString('base64')}`,
    'Content-Type': 'application/x-www-form-urlencoded',
  };
  const request = { method: 'POST', headers, body: new URLSearchParams(params).toString() };
  const reply = await fetchXero(config, xeroUrl(config, 'identity', '/connect/token'), request, tokenReply);
  return {
    accessToken: reply.access_token,
    refreshToken: reply.refresh_token,
    expiresAtMs: now.getTime() + reply.expires_in * SECOND_MS,
  };
}

export async function listTenants(config: Config, accessToken: string): Promise<Tenant[]> {
  const request = { method: 'GET', headers: { Authorization: `Bearer ${accessToken}` } };
  const connections = await fetchXero(
    config,
    xeroUrl(config, 'api', '/connections'),
    request,
    connectionsReply,
  );
  return connections
    .filter(({ tenantType }) => tenantType === 'ORGANISATION')
    .map(({ id, tenantId, tenantName }) => ({
      id: tenantId,
      name: tenantName ?? 'Unnamed',
      connectionId: id,
    }));
}

/** Only this tenant's. Revoking the token would also cut off any other organization that the same user connected. */
export async function removeConnection(
  config: Config,
  accessToken: string,
  { connectionId }: Tenant,
): Promise<void> {
  const request = { method: 'DELETE', headers: { Authorization: `Bearer ${accessToken}` } };
  await fetchXero(config, xeroUrl(config, 'api', `/connections/${connectionId}`), request, z.unknown());
}
