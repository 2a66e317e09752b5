import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

/**
 * `key share` keeps the group from being deleted. `update` waits for every transaction that holds `key share`, such as
 * one that is saving a template.
 */
export async function lockGroup(
  { db }: Transaction,
  orgId: string,
  id: string,
  mode: 'key share' | 'update',
): Promise<{ name: string }> {
  const lock = mode === 'update' ? sql`for update` : sql`for key share`;
  const [group] = await query<{ name: string }>(
    db,
    sql`select name from person_groups where org_id = ${orgId} and id = ${id} ${lock}`,
  );
  if (!group) throw new AppError('not_found', 'That group does not exist.');
  return group;
}
