import { randomBytes } from 'node:crypto';
import type { XeroReturn } from '../../../shared/accounting/xero-schemas.ts';
import type { AuditAction } from '../../../shared/orgs/audit-actions.ts';
import { readChart } from '../../gateways/xero/xero-books.ts';
import { XeroFailure } from '../../gateways/xero/xero-http.ts';
import {
  authorizeUrl,
  listTenants,
  removeConnection,
  requestTokens,
} from '../../gateways/xero/xero-identity.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { queueAllXeroRecords } from './records.ts';
import { SyncPaused, encryptTokens, type XeroSession, withSession } from './session.ts';
import { XeroConnections } from './tables.ts';

const SIGN_IN_MS = 30 * MINUTE_MS;

export function auditXero(
  tx: Transaction,
  { org, actor }: Caller,
  action: AuditAction,
  details?: object,
): Promise<void> {
  return recordAudit(tx, [{ orgId: org.id, actor, action, subjectId: org.id, details }]);
}

/** Returns the URL at which the member of staff signs in to Xero. */
export async function beginConnecting(app: App, { org, actor }: Caller): Promise<{ url: string }> {
  const state = randomBytes(32).toString('base64url');
  const url = authorizeUrl(app.config, state);
  await query(
    app.db,
    sql`insert into xero_connections (org_id, state_digest, state_expires_at)
        values (${org.id}, ${digestOf([state, actor])}, ${after(app.clock.now(), SIGN_IN_MS)})
        on conflict (org_id) do update set state_digest = excluded.state_digest, state_expires_at = excluded.state_expires_at`,
  );
  return { url };
}

/**
 * Completes the sign-in to Xero. The OAuth `state` works once, and only for the member of staff who began, so nobody
 * can be tricked into connecting a stranger's Xero.
 */
export async function finishConnecting(app: App, caller: Caller, { code, state }: XeroReturn): Promise<void> {
  const { org, actor } = caller;
  const signIns = await query(
    app.db,
    sql`update xero_connections set state_digest = null, state_expires_at = null
        where org_id = ${org.id} and state_digest = ${digestOf([state, actor])} and state_expires_at > ${app.clock.now()} returning org_id`,
  );
  if (signIns.length === 0)
    throw new AppError(
      'invalid',
      'There is no such sign-in to Xero: it has expired, or was not begun here. Connect again.',
    );

  const tokens = await requestTokens(app.config, { code }, app.clock.now()).catch(throwAsAppError);
  const tenants = await listTenants(app.config, tokens.accessToken).catch(throwAsAppError);
  const [first] = tenants;
  if (!first)
    throw new AppError('invalid', 'Xero gave access to no organization. Connect again, and choose one.');
  await inTransaction(app, async (tx) => {
    await query(
      tx.db,
      sql`update xero_connections set tokens_encrypted = ${encryptTokens(tx, org.id, tokens)}, tenants = ${JSON.stringify(tenants)},
            leased_until = case when lease_id is not null then leased_until end, lease_id = null,
            next_sync_at = null, failing_since = null, last_error = null
          where org_id = ${org.id}`,
    );
    await auditXero(tx, caller, 'xero.connected');
  });

  const { tenant } = await app.db.findOneOrFail(XeroConnections, { orgId: org.id });
  const onlyChoice = tenant ? tenants.find(({ id }) => id === tenant.id) : tenants.length === 1 && first;
  if (onlyChoice) await chooseTenant(app, caller, onlyChoice.id);
}

/**
 * Chooses the Xero organization (tenant) to sync to. A different tenant has none of our records and has its own
 * accounts, so changing tenant clears the sync records and the mapping.
 */
export function chooseTenant(app: App, caller: Caller, tenantId: string): Promise<void> {
  const orgId = caller.org.id;
  return withStaffSession(app, caller, async (session) => {
    const { tenants, tenant: previousTenant, mapping } = session.connection;
    const tenant = tenants.find(({ id }) => id === tenantId);
    if (!tenant)
      throw new AppError('not_found', 'That organization is not among those that Xero gave access to.');
    const chart = await readChart(session.sendTo(tenant.id));
    await session.store(sql`chart = ${JSON.stringify(chart)}`);

    const isSame = previousTenant?.id === tenant.id;
    await inTransaction(app, async (tx) => {
      const reset = isSame ? sql`` : sql`, mapping = null, starts_on = null, synced_at = null`;
      await query(
        tx.db,
        sql`update xero_connections set tenant = ${JSON.stringify(tenant)}, tenants = ${JSON.stringify([tenant])},
              next_sync_at = ${isSame && mapping ? tx.clock.now() : null} ${reset}
            where org_id = ${orgId}`,
      );
      if (isSame) await queueAllXeroRecords(tx, orgId);
      else await query(tx.db, sql`delete from xero_records where org_id = ${orgId}`);
      if (!isSame) await auditXero(tx, caller, 'xero.tenant_chosen', { name: tenant.name });
    });
  }).then(() => wake(app, 'sync_xero', orgId));
}

export function reloadAccounts(app: App, caller: Caller): Promise<void> {
  return withStaffSession(app, caller, async (session) => {
    const { tenant } = session.connection;
    if (!tenant) throw new AppError('conflict', 'Choose an organization in Xero first.');
    await session.store(sql`chart = ${JSON.stringify(await readChart(session.sendTo(tenant.id)))}`);
  });
}

/** Deletes our tokens, whether or not Xero can be told. Documents that were already sent stay in Xero. */
export async function disconnectXero(app: App, caller: Caller): Promise<{ isRemovedAtXero: boolean }> {
  const isRemovedAtXero = await withStaffSession(app, caller, async (session) => {
    const { tenant, tenants } = session.connection;
    const current = tenants.find(({ id }) => id === tenant?.id);
    if (current) await removeConnection(app.config, await session.accessToken(), current);
    return current !== undefined;
  }).catch((error: unknown) => {
    if (error instanceof AppError) return false;
    throw error;
  });
  await inTransaction(app, async (tx) => {
    const ended = await query(
      tx.db,
      sql`update xero_connections set tokens_encrypted = null, tenants = '[]', lease_id = null, next_sync_at = null,
            failing_since = null, last_error = null
          where org_id = ${caller.org.id} returning org_id`,
    );
    if (ended.length > 0) await auditXero(tx, caller, 'xero.disconnected');
  });
  return { isRemovedAtXero };
}

/** Runs work that staff asked for in a Xero session, and turns Xero's failures into errors that staff can read. */
async function withStaffSession<Result>(
  app: App,
  { org }: Caller,
  work: (session: XeroSession) => Promise<Result>,
): Promise<Result> {
  // An installation on hold may be a copy of another. If it refreshed the token, the original would lose its access.
  const hold = await holdReason(app);
  if (hold) throw new AppError('unavailable', hold);
  const done = await withSession(app, org.id, work).catch(throwAsAppError);
  if (done) return done.result;
  const connection = await app.db.findOne(XeroConnections, { orgId: org.id });
  if (!connection?.tokensEncrypted)
    throw new AppError('not_found', 'There is no such connection. Connect Xero first.');
  throw new AppError('conflict', `${connection.lastError ?? 'Xero is busy.'} Try again in a little while.`);
}

function throwAsAppError(error: unknown): never {
  throw error instanceof XeroFailure || error instanceof SyncPaused
    ? new AppError('unavailable', error.message)
    : error;
}
