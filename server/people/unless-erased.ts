import { sql, type Sql } from '../platform/database/sql.ts';

/**
 * SQL for `email`, or null if the person has been erased. Erasing leaves a placeholder in columns that cannot be null,
 * and the placeholder must never be shown as an e-mail address.
 */
export function unlessErased(email: Sql, personId: Sql): Sql {
  return sql`(select ${email} from people holder where holder.id = ${personId} and holder.erased_at is null)`;
}
