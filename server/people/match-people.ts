import type { App } from '../platform/app.ts';
import { type Sql, sql, query } from '../platform/database/sql.ts';
import type { Person } from './tables.ts';

// People are matched by e-mail address alone: the same e-mail address means the same person.

/**
 * A `from` clause in which `known` is the row that has one of these e-mail addresses, and `person` is the same row or,
 * after a merge, the person who was kept.
 */
export function peopleAt(orgId: string, emails: string[]): Sql {
  return sql`people known join people person
    on person.id = coalesce(known.merged_into_id, known.id) and known.org_id = ${orgId} and known.email = any (${emails})`;
}

export async function findPerson({ db }: App, orgId: string, email: string): Promise<Person | null> {
  const [person] = await query<Person>(db, sql`select person.* from ${peopleAt(orgId, [email])}`);
  return person ?? null;
}
