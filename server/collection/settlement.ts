import type { CalendarDate } from '../../shared/calendar.ts';
import type { Actor, AuditEntry } from '../audit/audit-log.ts';
import type { Allocation, Contribution } from '../contributions/tables.ts';
import type { NewEmail } from '../mail/queue-emails.ts';
import type { Organization } from '../orgs/tables.ts';
import type { Ledger } from '../plans/ledger.ts';
import type { Attempt } from './tables.ts';

/** What the pure `decide` functions are told about an attempt that has just ended. */
export interface Occasion {
  org: Organization;
  now: Date;
  today: CalendarDate;
  attempt: Attempt;
  methodDescription: string | null;
}

/** What they answer: every row that must commit together with the attempt's outcome. */
export interface Settlement {
  ledger?: Ledger;
  contribution?: Contribution;
  allocations?: Allocation[];
  audit?: AuditEntry[];
  emails?: NewEmail[];
}

export function actorOf(attempt: Attempt): Actor {
  return { type: attempt.operation === 'installment' ? 'system' : 'payer' };
}

export function planAudit(
  { attempt }: Occasion,
  { plan }: Ledger,
  entry: Pick<AuditEntry, 'action' | 'details'> & { subjectId?: string },
): AuditEntry {
  return { orgId: plan.orgId, actor: actorOf(attempt), planId: plan.id, subjectId: plan.id, ...entry };
}

export function statusAudit(occasion: Occasion, before: Ledger, after: Ledger): AuditEntry[] {
  const details = { from: before.plan.status, to: after.plan.status };
  return details.from === details.to
    ? []
    : [planAudit(occasion, after, { action: 'plan.status_changed', details })];
}
