import { AUDIT_ACTIONS, type AuditAction } from '../../../shared/orgs/audit-actions.ts';
import { describeChange } from '../../../shared/payments/describe-change.ts';
import type { PlanKind } from '../../../shared/plans/statuses.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import type { AuditDetails } from '../../orgs/audit/audit-details.ts';
import type { Actor } from '../../orgs/audit/audit-log.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';

export interface LoggedEntry {
  id: string;
  at: Date;
  action: AuditAction;
  details: AuditDetails;
  planKind: PlanKind | null;
  actorType: Actor['type'];
  actorName: string | null;
}

/** Of the member of staff or the API key that these columns name. */
export function actorName(userId: Sql, keyId: Sql): Sql {
  return sql`coalesce((select name from staff_users where id = ${userId}),
    (select 'API key “' || name || '”' from api_keys where id = ${keyId}))`;
}

export const ACTOR_NAME: Sql = actorName(sql`a.actor_id`, sql`a.api_key_id`);

/** Names are looked up and never stored in the log, so that erasing a person takes theirs out of it. `p` is the plan. */
export const SUBJECT: Sql = sql`coalesce(
  p.donor_name || ': ' || p.name,
  case split_part(a.action, '.', 1)
    when 'form' then (select title from forms where id = a.subject_id)
    when 'import' then (select file_name from imports where id = a.subject_id)
    when 'person' then (select name from people where id = a.subject_id)
    when 'contribution' then (
      select person.name || ': ' || c.description from contributions c join people person on person.id = c.person_id where c.id = a.subject_id
    )
  end)`;

/** The columns of a `LoggedEntry`, from `audit_log a`. */
export const ENTRY_COLUMNS: Sql = sql`a.id, a.created_at as at, a.action, a.details, a.actor_type,
  ${ACTOR_NAME} as actor_name,
  (select kind from payment_plans where id = a.payment_plan_id) as plan_kind`;

const ACTORS: Record<Actor['type'], string> = {
  staff: 'Staff',
  payer: 'Payer',
  operator: 'Operator',
  system: 'Pledgeline',
  gateway: 'Payment provider',
  api_key: 'API key',
  collector: 'Another payment system',
};

export function describeEntry(
  entry: LoggedEntry,
  formats: Formats,
): { title: string; detail: string | null; by: string } {
  return {
    title: AUDIT_ACTIONS[entry.action],
    detail: detailOf(entry, formats),
    by: entry.actorName ?? ACTORS[entry.actorType],
  };
}

function detailOf({ action, details, planKind }: LoggedEntry, formats: Formats): string | null {
  const { change, dates, from, to, text, roleName, sharedBy = 1 } = details;
  if (change) return describeChange(change, formats, planKind ?? undefined);
  if (dates?.[0]) {
    const [first] = dates;
    const which =
      first.installmentNumber === 0 ? 'The down payment' : `Installment ${first.installmentNumber}`;
    const others = dates.length === 1 ? '' : `, and ${dates.length - 1} more moved too`;
    return `${which} moved from ${formats.date(first.from)} to ${formats.date(first.to)}${others}.`;
  }
  if (typeof from === 'string' && typeof to === 'string') return `From ${from} to ${to}.`;
  if (action === 'plan.authorization_accepted') return text ? `“${text}”` : null;

  if (details.plannedRetryDate && details.nextRetryDate)
    return `Insufficient funds, so the retry moved from ${formats.date(details.plannedRetryDate)} to ${formats.date(details.nextRetryDate)}, just after payday.`;

  const amountCents = details.amountCents ?? details.totalAmountCents;
  const parts = [
    details.name ?? details.title,
    roleName && `as ${roleName}`,
    amountCents && formats.money(Math.abs(amountCents)),
    sharedBy > 1 && `as one payment for ${sharedBy} installments`,
  ];
  return parts.filter(Boolean).join(', ') || null;
}
