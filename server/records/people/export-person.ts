import { personView } from '../../../shared/people/person-schemas.ts';
import { planView } from '../../../shared/plans/plan-schemas.ts';
import { submissionView } from '../../../shared/plans/submission-schemas.ts';
import { timelineEntry } from '../../../shared/reports/history-schemas.ts';
import { isLineOf } from '../../incoming/bank-statements/scrubbing.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { viewSubmission } from '../../plans/submissions/view-submissions.ts';
import { viewPlan } from '../../plans/view-plan.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { planTimeline } from '../../reports/history/plan-timeline.ts';
import { Statements } from '../../tax/statements/tables.ts';
import { viewPerson } from './view-person.ts';

/**
 * Returns everything that is stored about one person, as JSON to hand to them. Parsing with the output schemas strips
 * the gateway's ids.
 */
export function exportPerson(app: App, caller: Caller, id: string): Promise<{ json: string }> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const person = personView.parse(await viewPerson(tx, caller, id));
    const plans = [];
    for (const plan of person.plans) {
      plans.push({
        ...planView.parse(await viewPlan(tx, caller, plan.id)),
        timeline: timelineEntry.array().parse(await planTimeline(tx, caller, plan.id)),
      });
    }
    const submissions = [];
    for (const submission of person.submissions)
      submissions.push(submissionView.parse(await viewSubmission(tx, caller, submission.id)));

    // A soft credit is for someone else's gift, so leave out who gave and how they paid, which is that donor's personal
    // data.
    const softCredits = person.softCredits.map(({ receivedOn, amountCents, currency }) => ({
      receivedOn,
      amountCents,
      currency,
    }));

    const statements = (await tx.db.find(Statements, { orgId: org.id, personId: person.id })).map(
      ({ startsOn, endsOn, revision, createdAt }) => ({ startsOn, endsOn, revision, createdAt }),
    );

    const unpostedPayments = await query<object>(
      tx.db,
      sql`select received_on, amount_cents, currency, status from review_items
          where org_id = ${org.id} and person_id = ${person.id} and status <> 'posted' order by received_on`,
    );
    const bankStatementLines = await query<object>(
      tx.db,
      sql`select booked_on, amount_cents, currency, wording from bank_lines l
          where l.org_id = ${org.id} and ${isLineOf(org.id, person.id)} order by booked_on`,
    );
    const dismissedSuggestions = await query<object>(
      tx.db,
      sql`select kind, dismissed_on from suggestion_dismissals where org_id = ${org.id} and person_id = ${person.id}`,
    );
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'person.exported', subjectId: person.id }]);
    return {
      json: JSON.stringify(
        {
          organization: org.name,
          exportedAt: tx.clock.now(),
          ...person,
          softCredits,
          plans,
          submissions,
          statements,
          unpostedPayments,
          bankStatementLines,
          dismissedSuggestions,
        },
        null,
        2,
      ),
    };
  });
}
