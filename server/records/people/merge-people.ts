import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { moveReviewItems } from '../../payments/review/merging.ts';
import { getPerson } from '../../people/get-person.ts';
import { movePaymentMethods, markMerged, mergeEligibility } from '../../people/merging.ts';
import { moveContributions, moveSubmissions, movePlans } from '../../plans/merging.ts';
import { copyDetailsToPlans } from '../../plans/payer-details.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { moveDismissals } from '../../reports/suggestions/merging.ts';
import { moveDeclarations } from '../../tax/gift-aid/merging.ts';
import { mergeStatements } from '../../tax/statements/merge-statements.ts';
import { moveSoftCredits } from './move-soft-credits.ts';
import { lockPeople } from './person.ts';
import { retireEmail } from './retire-email.ts';

/**
 * For each table, the statement that moves the merged person's rows to the person who is kept. The ids that it returns
 * go into the audit log.
 */
const MOVES = {
  contributions: moveContributions,
  form_submissions: moveSubmissions,
  gift_aid_declarations: moveDeclarations,
  payment_methods: movePaymentMethods,
  payment_plans: movePlans,
  review_items: moveReviewItems,
  suggestion_dismissals: moveDismissals,
};

/** Every table that refers to a person. A test checks this list against the database schema. */
export const TABLES_WITH_A_PERSON = [...Object.keys(MOVES), 'person_group_members', 'statements'].sort();

/**
 * Moves all of the merged person's records to the person who is kept. Each plan keeps its own schedule and its own
 * payment method.
 */
export function mergePeople(
  app: App,
  { org, actor }: Caller,
  { keepId, mergeId }: PersonMerge,
): Promise<void> {
  if (keepId === mergeId) throw new AppError('invalid', 'Choose two different people.');
  return inTransaction(app, async (tx) => {
    const { people } = await lockPeople(tx, org, [keepId, mergeId]);
    const moved: Record<string, string[]> = {};
    for (const [table, move] of Object.entries(MOVES)) {
      const rows = await query<{ id: string }>(tx.db, move(org.id, { keepId, mergeId }));
      moved[table] = rows.map(({ id }) => id);
    }
    await markMerged(
      tx,
      org.id,
      { keepId, mergeId },
      people.find(({ id }) => id === mergeId),
    );
    await mergeStatements(tx, org.id, { keepId, mergeId });
    await moveSoftCredits(tx, org.id, mergeId, keepId);
    await mergeEligibility(tx, org.id, { keepId, mergeId });
    const kept = await getPerson(tx, org, keepId);
    await copyDetailsToPlans(tx, kept);
    for (const before of people.filter(({ id }) => id === mergeId))
      await retireEmail(
        tx,
        { org, actor },
        { before, newEmail: kept.email, planIds: moved.payment_plans ?? [] },
      );
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'person.merged',
        subjectId: keepId,
        details: { mergedId: mergeId, moved },
      },
    ]);
  });
}
