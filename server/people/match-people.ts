import type { App } from '../platform/app.ts';
import { type Sql, sql, query } from '../platform/database/sql.ts';
import type { Person } from './tables.ts';

// The rule for who is the same person: whoever has that e-mail address.

/** The rows `known.email` and `person`, where an address that was merged leads to the person who was kept. */
export function peopleAt(orgId: string, emails: string[]): Sql {
  return sql`people known join people person
    on person.id = coalesce(known.merged_into_id, known.id) and known.org_id = ${orgId} and known.email = any (${emails})`;
}

export async function findPerson({ db }: App, orgId: string, email: string): Promise<Person | null> {
  const [person] = await query<Person>(db, sql`select person.* from ${peopleAt(orgId, [email])}`);
  return person ?? null;
}
