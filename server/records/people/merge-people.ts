import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { getPerson } from '../../people/get-person.ts';
import { People } from '../../people/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { identifier, query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { mergeStatements } from '../../tax/statements/merge-statements.ts';
import { moveSoftCredits } from './move-soft-credits.ts';
import { copyDetailsToPlans, lockPeople } from './person.ts';
import { retireAddress } from './retire-address.ts';

const MOVED_TABLES = [
  'contributions',
  'form_submissions',
  'gift_aid_declarations',
  'payment_methods',
  'payment_plans',
  'review_items',
  'suggestion_dismissals',
];

/** Every table that names a person. A test holds this list to the schema. */
export const TABLES_WITH_A_PERSON = [...MOVED_TABLES, 'person_group_members', 'statements'].sort();

/** The person who stays is offered whatever either was. */
async function mergeEligibility(
  { db }: Transaction,
  orgId: string,
  { keepId, mergeId }: PersonMerge,
): Promise<void> {
  await query(
    db,
    sql`insert into person_group_members (org_id, group_id, person_id)
        select g.org_id, g.id, ${keepId} from person_groups g join person_group_members m on m.group_id = g.id
        where g.org_id = ${orgId} and m.person_id = ${mergeId} for key share of g
        on conflict do nothing`,
  );
  await query(db, sql`delete from person_group_members where org_id = ${orgId} and person_id = ${mergeId}`);
  await query(
    db,
    sql`update people set payment_plan_enabled = (id = ${keepId})
        where org_id = ${orgId} and id in (${keepId}, ${mergeId})
          and exists (select from people where id = ${mergeId} and payment_plan_enabled)`,
  );
}

/** Everything of one person becomes the other's. Each plan keeps its own schedule and its own payment method. */
export function mergePeople(
  app: App,
  { org, actor }: Caller,
  { keepId, mergeId }: PersonMerge,
): Promise<void> {
  if (keepId === mergeId) throw new AppError('invalid', 'Choose two different people.');
  return inTransaction(app, async (tx) => {
    const { people } = await lockPeople(tx, org, [keepId, mergeId]);
    const moved: Record<string, string[]> = {};
    for (const table of MOVED_TABLES) {
      const rows = await query<{ id: string }>(
        tx.db,
        sql`update ${identifier(table)} set person_id = ${keepId} where org_id = ${org.id} and person_id = ${mergeId} returning id`,
      );
      moved[table] = rows.map(({ id }) => id);
    }
    await tx.db.nativeUpdate(
      People,
      { orgId: org.id, $or: [{ id: mergeId }, { mergedIntoId: mergeId }] },
      { mergedIntoId: keepId },
    );
    await tx.db.nativeUpdate(
      People,
      { orgId: org.id, id: keepId, phone: null },
      { phone: people.find(({ id }) => id === mergeId)?.phone ?? null },
    );
    await tx.db.nativeUpdate(
      People,
      { orgId: org.id, id: keepId, receiptPolicy: null },
      { receiptPolicy: people.find(({ id }) => id === mergeId)?.receiptPolicy ?? null },
    );
    await mergeStatements(tx, org.id, { keepId, mergeId });
    await moveSoftCredits(tx, org.id, mergeId, keepId);
    await mergeEligibility(tx, org.id, { keepId, mergeId });
    const kept = await getPerson(tx, org, keepId);
    await copyDetailsToPlans(tx, kept);
    for (const before of people.filter(({ id }) => id === mergeId))
      await retireAddress(
        tx,
        { org, actor },
        { before, newAddress: kept.email, planIds: moved.payment_plans ?? [] },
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
