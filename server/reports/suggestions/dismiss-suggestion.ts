import type { SuggestionRef } from '../../../shared/reports/suggestion-schemas.ts';
import { SUGGESTION_KINDS } from '../../../shared/reports/suggestions.ts';
import { type AuditEntry, recordAudit } from '../../orgs/audit/audit-log.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { lockCurrentPeople } from '../../people/lock-current-people.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { getSuggestion } from './find-suggestions.ts';

export async function dismissSuggestion(app: App, caller: Caller, ref: SuggestionRef): Promise<void> {
  const { org } = caller;
  await getSuggestion(app, org, ref);
  const [personId, subject] = ref.kind === 'recurring_gift' ? [ref.subject, null] : [null, ref.subject];
  await inTransaction(app, async (tx) => {
    if (personId) await lockCurrentPeople(tx, org.id, [personId], 'no key update');
    await query(
      tx.db,
      sql`insert into suggestion_dismissals (org_id, kind, person_id, subject, dismissed_on)
          values (${org.id}, ${ref.kind}, ${personId}, ${subject}, ${todayAt(tx, org)})
          on conflict (org_id, kind, subject) do update set dismissed_on = excluded.dismissed_on`,
    );
    await recordAudit(tx, [entryFor(caller, 'suggestion.dismissed', ref)]);
  });
}

export async function restoreSuggestion(app: App, caller: Caller, ref: SuggestionRef): Promise<void> {
  const { org } = caller;
  await getSuggestion(app, org, ref);
  await inTransaction(app, async (tx) => {
    await query(
      tx.db,
      sql`delete from suggestion_dismissals
          where org_id = ${org.id} and kind = ${ref.kind} and concat(person_id, subject) = ${ref.subject}`,
    );
    await recordAudit(tx, [entryFor(caller, 'suggestion.restored', ref)]);
  });
}

function entryFor(
  { org, actor }: Caller,
  action: AuditEntry['action'],
  { kind, subject }: SuggestionRef,
): AuditEntry {
  return {
    orgId: org.id,
    actor,
    action,
    subjectId: kind === 'recurring_gift' || kind === 'plan_at_risk' ? subject : org.id,
    planId: kind === 'plan_at_risk' ? subject : undefined,
    details: { kind, subject, title: SUGGESTION_KINDS[kind] },
  };
}
