// Every use of a stored Xero token goes through a session. A session takes a lease on the connection, so only one
// process at a time refreshes the tokens or writes to Xero.
import type { Send } from '../../gateways/xero/xero-batches.ts';
import { fetchXero, XeroFailure, xeroUrl } from '../../gateways/xero/xero-http.ts';
import { requestTokens, type Tokens } from '../../gateways/xero/xero-identity.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { digestOf } from '../../platform/digest.ts';
import { newId } from '../../platform/ids.ts';
import type { XeroConnection } from './tables.ts';

/** Xero allows 60 calls in any 60 seconds. We count in fixed minutes, so leave a margin. */
const CALLS_A_MINUTE = 50;
const LEASE_MS = 2 * MINUTE_MS;
/**
 * How long to wait after a write that got no answer. Xero may still be running it, and it must end before we read
 * again.
 */
const UNANSWERED_WRITE_WAIT_MS = MINUTE_MS;

export interface XeroSession {
  connection: XeroConnection;
  accessToken(): Promise<string>;
  sendTo(tenantId: string): Send;
  /**
   * Updates the connection's row and extends the lease. Throws `SyncPaused` if the connection was ended or replaced
   * meanwhile.
   */
  store(assignments: Sql): Promise<unknown>;
}

/** Thrown when the work must stop for a while although nothing has failed, as at the rate limit or at shutdown. */
export class SyncPaused extends Error {
  readonly waitMs: number;

  constructor(waitMs: number) {
    super('Xero is busy. Try again in a minute.');
    this.waitMs = waitMs;
  }
}

export function encryptTokens({ secrets }: App, orgId: string, tokens: Tokens): string {
  return secrets.encrypt(JSON.stringify(tokens), `xero ${orgId}`);
}

function decryptTokens({ secrets }: App, { orgId, tokensEncrypted }: XeroConnection): Tokens {
  const text = tokensEncrypted && secrets.decrypt(tokensEncrypted, `xero ${orgId}`);
  if (!text)
    throw new XeroFailure('expired', 'The stored connection to Xero cannot be read. Connect it again.');
  return JSON.parse(text) as Tokens;
}

/** Returns how long to leave Xero alone after this error. */
export function waitMsAfter(error: unknown): number {
  if (error instanceof XeroFailure && error.kind === 'unknown') return UNANSWERED_WRITE_WAIT_MS;
  return error instanceof XeroFailure || error instanceof SyncPaused ? error.waitMs : 0;
}

/** Runs `work` under the connection's lease. Returns null if Xero is not connected, or if the lease is taken. */
export async function withSession<Result>(
  app: App,
  orgId: string,
  work: (session: XeroSession) => Promise<Result>,
): Promise<{ result: Result } | null> {
  const { db, clock } = app;
  const leaseId = newId();
  const [connection] = await query<XeroConnection>(
    db,
    sql`update xero_connections set lease_id = ${leaseId}, leased_until = ${after(clock.now(), LEASE_MS)}
        where org_id = ${orgId} and tokens_encrypted is not null and coalesce(leased_until <= ${clock.now()}, true) returning *`,
  );
  if (!connection) return null;

  const hasOurLease = sql`org_id = ${orgId} and lease_id = ${leaseId}`;
  let waitMs = 0;
  try {
    return { result: await work(sessionOf(app, connection, hasOurLease)) };
  } catch (error) {
    waitMs = waitMsAfter(error);
    if (error instanceof XeroFailure && error.kind === 'expired')
      await query(
        db,
        sql`update xero_connections set tokens_encrypted = null, next_sync_at = null, last_error = ${error.message} where ${hasOurLease}`,
      );
    throw error;
  } finally {
    const until = waitMs > 0 ? after(clock.now(), waitMs) : null;
    await query(
      db,
      sql`update xero_connections set lease_id = null, leased_until = ${until} where ${hasOurLease}`,
    );
  }
}

function sessionOf(app: App, connection: XeroConnection, hasOurLease: Sql): XeroSession {
  const { db, clock, config } = app;
  let tokens: Tokens | undefined;

  async function renewLease(
    assignments: Sql,
  ): Promise<{ callCount: number; callsSince: Date | null; keySalt: string }> {
    const [row] = await query<Awaited<ReturnType<typeof renewLease>>>(
      db,
      sql`update xero_connections set leased_until = ${after(clock.now(), LEASE_MS)}, ${assignments}
          where ${hasOurLease} returning call_count, calls_since, key_salt`,
    );
    if (!row) throw new SyncPaused(0);
    return row;
  }

  async function accessToken(forceRefresh = false): Promise<string> {
    tokens ??= decryptTokens(app, connection);
    if (forceRefresh || tokens.expiresAtMs < clock.now().getTime() + MINUTE_MS) {
      tokens = await requestTokens(config, tokens, clock.now());
      await renewLease(sql`tokens_encrypted = ${encryptTokens(app, connection.orgId, tokens)}`);
    }
    return tokens.accessToken;
  }

  /** Counts a call against the rate limit, and returns the salt for the call's idempotency key. */
  async function countCall(): Promise<string> {
    const now = clock.now();
    const isSameMinute = sql`calls_since > ${after(now, -MINUTE_MS)}`;
    const { callCount, callsSince, keySalt } = await renewLease(
      sql`call_count = case when ${isSameMinute} then call_count + 1 else 1 end,
          calls_since = case when ${isSameMinute} then calls_since else ${now} end`,
    );
    if (callCount > CALLS_A_MINUTE)
      throw new SyncPaused((callsSince ?? now).getTime() + MINUTE_MS - now.getTime());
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

  return { connection, accessToken, sendTo, store: renewLease };
}
