import type { Actor, AuditEntry } from '../orgs/audit/audit-log.ts';
import type { Ledger } from './ledger.ts';

export function planAudit(
  actor: Actor,
  { plan }: Ledger,
  entry: Pick<AuditEntry, 'action' | 'details'> & { subjectId?: string },
): AuditEntry {
  return { orgId: plan.orgId, actor, planId: plan.id, subjectId: plan.id, ...entry };
}

/** The audit entries for the differences between two states of a plan, whatever caused them. */
export function auditOfLedgerChange(actor: Actor, before: Ledger, after: Ledger): AuditEntry[] {
  const status = { from: before.plan.status, to: after.plan.status };
  const dates = after.installments.flatMap(({ id, installmentNumber, dueDate: to }) => {
    const from = before.installments.find((each) => each.id === id)?.dueDate;
    return from && from !== to ? [{ installmentNumber, from, to }] : [];
  });
  const hasLapsed = before.plan.authorizationAccepted && !after.plan.authorizationAccepted;
  return [
    ...(dates.length > 0
      ? [planAudit(actor, after, { action: 'plan.rescheduled', details: { dates } })]
      : []),
    ...(hasLapsed ? [planAudit(actor, after, { action: 'plan.authorization_lapsed' })] : []),
    ...(status.from === status.to
      ? []
      : [planAudit(actor, after, { action: 'plan.status_changed', details: status })]),
  ];
}
