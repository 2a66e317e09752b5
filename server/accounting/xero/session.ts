// Every use of a stored token goes through here. One lease serializes the refreshes and the writes of all processes.
import type { Send } from '../../gateways/xero/xero-batches.ts';
import { fetchXero, XeroFailure, xeroUrl } from '../../gateways/xero/xero-http.ts';
import { requestTokens, type Tokens } from '../../gateways/xero/xero-identity.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { digestOf } from '../../platform/digest.ts';
import { newId } from '../../platform/ids.ts';
import type { XeroConnection } from './tables.ts';

/** Xero allows 60, and counts them over any minute. */
const CALLS_A_MINUTE = 50;
const LEASE_MS = 2 * MINUTE_MS;
/** A write that got no answer may still be running, and must have ended before Xero is read again. */
const IN_DOUBT_MS = MINUTE_MS;

export interface Session {
  connection: XeroConnection;
  accessToken(): Promise<string>;
  sendTo(tenantId: string): Send;
  /** Sets columns of the connection, and stops the work if it has been disconnected or replaced meanwhile. */
  store(assignments: Sql): Promise<unknown>;
}

/** The work must stop for a while, and nothing is wrong. */
export class Paused extends Error {
  readonly waitMs: number;

  constructor(waitMs: number) {
    super('Xero is busy. Try again in a minute.');
    this.waitMs = waitMs;
  }
}

export function sealTokens({ secrets }: App, orgId: string, tokens: Tokens): string {
  return secrets.encrypt(JSON.stringify(tokens), `xero ${orgId}`);
}

function openTokens({ secrets }: App, { orgId, tokensEncrypted }: XeroConnection): Tokens {
  const text = tokensEncrypted && secrets.decrypt(tokensEncrypted, `xero ${orgId}`);
  if (!text)
    throw new XeroFailure('expired', 'The stored connection to Xero cannot be read. Connect it again.');
  return JSON.parse(text) as Tokens;
}

export function waitAfter(error: unknown): number {
  if (error instanceof XeroFailure && error.kind === 'unknown') return IN_DOUBT_MS;
  return error instanceof XeroFailure || error instanceof Paused ? error.waitMs : 0;
}

/** Null if Xero is not connected, or another holds the lease. */
export async function withSession<Result>(
  app: App,
  orgId: string,
  work: (session: Session) => Promise<Result>,
): Promise<{ result: Result } | null> {
  const { db, clock } = app;
  const leaseId = newId();
  const [connection] = await query<XeroConnection>(
    db,
    sql`update xero_connections set lease_id = ${leaseId}, leased_until = ${after(clock.now(), LEASE_MS)}
        where org_id = ${orgId} and tokens_encrypted is not null and coalesce(leased_until <= ${clock.now()}, true) returning *`,
  );
  if (!connection) return null;

  const isHeld = sql`org_id = ${orgId} and lease_id = ${leaseId}`;
  let waitMs = 0;
  try {
    return { result: await work(sessionOf(app, connection, isHeld)) };
  } catch (error) {
    waitMs = waitAfter(error);
    if (error instanceof XeroFailure && error.kind === 'expired')
      await query(
        db,
        sql`update xero_connections set tokens_encrypted = null, next_sync_at = null, last_error = ${error.message} where ${isHeld}`,
      );
    throw error;
  } finally {
    const until = waitMs > 0 ? after(clock.now(), waitMs) : null;
    await query(
      db,
      sql`update xero_connections set lease_id = null, leased_until = ${until} where ${isHeld}`,
    );
  }
}

function sessionOf(app: App, connection: XeroConnection, isHeld: Sql): Session {
  const { db, clock, config } = app;
  let tokens: Tokens | undefined;

  async function renew(
    assignments: Sql,
  ): Promise<{ callCount: number; callsSince: Date | null; keySalt: string }> {
    const [row] = await query<Awaited<ReturnType<typeof renew>>>(
      db,
      sql`update xero_connections set leased_until = ${after(clock.now(), LEASE_MS)}, ${assignments}
          where ${isHeld} returning call_count, calls_since, key_salt`,
    );
    if (!row) throw new Paused(0);
    return row;
  }

  async function accessToken(isRefused = false): Promise<string> {
    tokens ??= openTokens(app, connection);
    if (isRefused || tokens.expiresAtMs < clock.now().getTime() + MINUTE_MS) {
      tokens = await requestTokens(config, tokens, clock.now());
      await renew(sql`tokens_encrypted = ${sealTokens(app, connection.orgId, tokens)}`);
    }
    return tokens.accessToken;
  }

  /** Returns the salt of the call's key. */
  async function countCall(): Promise<string> {
    const now = clock.now();
    const isSameMinute = sql`calls_since > ${after(now, -MINUTE_MS)}`;
    const { callCount, callsSince, keySalt } = await renew(
      sql`call_count = case when ${isSameMinute} then call_count + 1 else 1 end,
          calls_since = case when ${isSameMinute} then calls_since else ${now} end`,
    );
    if (callCount > CALLS_A_MINUTE)
      throw new Paused((callsSince ?? now).getTime() + MINUTE_MS - now.getTime());
    return keySalt;
  }

  const sendTo =
    (tenantId: string): Send =>
    async ({ method, path, params, body }, schema) => {
      const url = xeroUrl(config, 'api', `/api.xro/2.0/${path}`);
      url.search = new URLSearchParams(params).toString();
      const call = async (token: string): Promise<ReturnType<typeof schema.parse>> => {
        const key = digestOf([await countCall(), path, body]);
        const headers = {
          Authorization: `Bearer ${token}`,
          'xero-tenant-id': tenantId,
          ...(body && { 'Content-Type': 'application/json', 'Idempotency-Key': key }),
        };
        return fetchXero(config, url, { method, headers, body: body && JSON.stringify(body) }, schema);
      };
      return call(await accessToken()).catch(async (error: unknown) => {
        if (error instanceof XeroFailure && error.kind === 'unauthorized')
          return call(await accessToken(true));
        throw error;
      });
    };

  return { connection, accessToken, sendTo, store: renew };
}
