import type { PersonMerge } from '../../shared/people/person-schemas.ts';
import type { Transaction } from '../platform/app.ts';
import { type Sql, sql, query } from '../platform/database/sql.ts';
import { type Person, People } from './tables.ts';

export function movePaymentMethods(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update payment_methods set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}

/**
 * Points the merged person, and anyone merged into them earlier, at the person who is kept. If the kept person has no
 * phone or no receipt policy, they get the merged person's.
 */
export async function markMerged(
  { db }: Transaction,
  orgId: string,
  { keepId, mergeId }: PersonMerge,
  merged: Person | undefined,
): Promise<void> {
  await db.nativeUpdate(
    People,
    { orgId, $or: [{ id: mergeId }, { mergedIntoId: mergeId }] },
    { mergedIntoId: keepId },
  );
  await db.nativeUpdate(People, { orgId, id: keepId, phone: null }, { phone: merged?.phone ?? null });
  await db.nativeUpdate(
    People,
    { orgId, id: keepId, receiptPolicy: null },
    { receiptPolicy: merged?.receiptPolicy ?? null },
  );
}

/**
 * Gives the kept person the merged person's groups and `paymentPlanEnabled` switch, so that they are offered every plan
 * that either person was.
 */
export async function mergeEligibility(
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

/**
 * The SQL after `set` in an update that moves soft credits from one person to another. A credit that would name the
 * gift's own donor is cleared.
 */
export function creditHandedOver(orgId: string, fromId: string, toId: string | null): Sql {
  return sql`soft_credit_person_id = nullif(${toId}::uuid, person_id)
    where org_id = ${orgId}
      and (soft_credit_person_id = ${fromId} or (soft_credit_person_id = ${toId} and person_id = ${toId}))`;
}
