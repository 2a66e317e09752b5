import { sql, type Sql } from '../platform/database/sql.ts';

/** Erasing leaves a placeholder where a column cannot be null. That is not an address, and is never shown. */
export function unlessErased(email: Sql, personId: Sql): Sql {
  return sql`(select ${email} from people holder where holder.id = ${personId} and holder.erased_at is null)`;
}
