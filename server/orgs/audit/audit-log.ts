import type { AuditAction } from '../../../shared/orgs/audit-actions.ts';
import type { Transaction } from '../../platform/app.ts';
import { column, defineTable, nullable } from '../../platform/database/table.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';

/** A `collector` is another system, which reports the payments that it takes. */
export type Actor =
  | { type: 'staff' | 'api_key'; id: string }
  | { type: 'payer' | 'operator' | 'system' | 'gateway' | 'collector' };

export interface AuditEntry {
  orgId: string;
  actor: Actor;
  action: AuditAction;
  subjectId: string;
  planId?: string;
  /** The log is permanent, so this holds no payer's name, address or answers. */
  details?: object;
}

export const AuditLog = defineTable('audit_log', {
  id: column.uuid,
  orgId: column.uuid,
  action: column.oneOf<AuditAction>(),
  actorType: column.oneOf<Actor['type']>(),
  actorId: nullable(column.uuid),
  apiKeyId: nullable(column.uuid),
  subjectId: column.uuid,
  paymentPlanId: nullable(column.uuid),
  details: column.json<object>(),
  createdAt: column.instant,
});

export async function recordAudit(tx: Transaction, entries: AuditEntry[]): Promise<void> {
  const createdAt = tx.clock.now();
  const rows = entries.map(({ orgId, actor, action, subjectId, planId, details }) => ({
    id: newId(),
    orgId,
    action,
    actorType: actor.type,
    actorId: actor.type === 'staff' ? actor.id : null,
    apiKeyId: actor.type === 'api_key' ? actor.id : null,
    subjectId,
    paymentPlanId: planId ?? null,
    details: details ?? {},
    createdAt,
  }));
  await insertRows(tx.db, AuditLog, rows);
}
