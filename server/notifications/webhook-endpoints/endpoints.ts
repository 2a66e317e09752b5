import type {
  EndpointDraft,
  EndpointEdit,
  EndpointSecret,
} from '../../../shared/notifications/webhook-endpoint-schemas.ts';
import type { AuditAction } from '../../../shared/orgs/audit-actions.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { newSecret } from './endpoint-secrets.ts';
import { type Endpoint, Endpoints } from './tables.ts';
import { urlProblem } from './url-rule.ts';

const MOST_ENDPOINTS = 10;

export function listEndpoints({ db }: App, { org }: Caller): Promise<Endpoint[]> {
  return db.find(Endpoints, { orgId: org.id, removedAt: null }, { orderBy: { id: 'asc' } });
}

export async function getEndpoint({ db }: App, { org }: Caller, id: string): Promise<Endpoint> {
  const endpoint = await db.findOne(Endpoints, { orgId: org.id, id, removedAt: null });
  if (!endpoint) throw new AppError('not_found', 'That endpoint does not exist.');
  return endpoint;
}

/** Only the URL's host is recorded, since its path can hold a token and the audit log is permanent. */
export function auditEndpoint(
  tx: Transaction,
  { org, actor }: Caller,
  action: AuditAction,
  endpoint: Endpoint,
): Promise<void> {
  const details = {
    name: new URL(endpoint.url).host,
    eventTypes: endpoint.eventTypes,
    isEnabled: endpoint.isEnabled,
  };
  return recordAudit(tx, [{ orgId: org.id, actor, action, subjectId: endpoint.id, details }]);
}

/**
 * Makes changes to an organization's endpoints run one at a time. The lock is an advisory one, so that no payment waits
 * for it.
 */
function changing<Result>(
  app: App,
  { org }: Caller,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return inTransaction(app, async (tx) => {
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`endpoints ${org.id}`}))`);
    return work(tx);
  });
}

export function createEndpoint(app: App, caller: Caller, draft: EndpointDraft): Promise<EndpointSecret> {
  return changing(app, caller, async (tx) => {
    refuseProblems({ url: urlProblem(draft.url, app.config.webhooksAllowPrivate) });
    if ((await listEndpoints(tx, caller)).length >= MOST_ENDPOINTS)
      throw new AppError('conflict', `There can be at most ${MOST_ENDPOINTS} endpoints. Remove one first.`);
    const id = newId();
    const { secret, secretEncrypted } = newSecret(tx, id);
    const endpoint: Endpoint = {
      ...draft,
      id,
      orgId: caller.org.id,
      secretEncrypted,
      previousSecretEncrypted: null,
      rotatedAt: null,
      lastTriedAt: null,
      failingSince: null,
      createdAt: tx.clock.now(),
      removedAt: null,
    };
    await insertRows(tx.db, Endpoints, [endpoint]);
    await auditEndpoint(tx, caller, 'endpoint.created', endpoint);
    return { id, secret };
  });
}

export function updateEndpoint(app: App, caller: Caller, edit: EndpointEdit): Promise<void> {
  return changing(app, caller, async (tx) => {
    const stored = await getEndpoint(tx, caller, edit.id);
    // An endpoint whose URL is no longer allowed can still be switched off.
    if (edit.isEnabled) refuseProblems({ url: urlProblem(edit.url, app.config.webhooksAllowPrivate) });
    const isMoved = edit.url !== stored.url;
    await updateRows(tx.db, Endpoints, [
      { ...edit, orgId: stored.orgId, ...(isMoved && { failingSince: null }) },
    ]);
    await auditEndpoint(tx, caller, 'endpoint.changed', { ...stored, ...edit });
  });
}

export function rotateSecret(app: App, caller: Caller, id: string): Promise<EndpointSecret> {
  return changing(app, caller, async (tx) => {
    const stored = await getEndpoint(tx, caller, id);
    const { secret, secretEncrypted } = newSecret(tx, id);
    await updateRows(tx.db, Endpoints, [
      {
        id,
        orgId: stored.orgId,
        secretEncrypted,
        previousSecretEncrypted: stored.secretEncrypted,
        rotatedAt: tx.clock.now(),
      },
    ]);
    await auditEndpoint(tx, caller, 'endpoint.secret_rotated', stored);
    return { id, secret };
  });
}

/** The endpoint's deliveries stay until `pruneDeliveries` deletes them. */
export function removeEndpoint(app: App, caller: Caller, id: string): Promise<void> {
  return changing(app, caller, async (tx) => {
    const stored = await getEndpoint(tx, caller, id);
    const wiped = { url: '', secretEncrypted: '', previousSecretEncrypted: null };
    await updateRows(tx.db, Endpoints, [
      { id, orgId: stored.orgId, ...wiped, isEnabled: false, removedAt: tx.clock.now() },
    ]);
    await auditEndpoint(tx, caller, 'endpoint.removed', stored);
  });
}
