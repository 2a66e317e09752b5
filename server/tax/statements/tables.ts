import { column, defineTable } from '../../platform/database/table.ts';

/** The latest statement that a donor was mailed for a year. */
export const Statements = defineTable('statements', {
  id: column.uuid,
  orgId: column.uuid,
  personId: column.uuid,
  startsOn: column.date,
  endsOn: column.date,
  revision: column.integer,
  /** A hash of the gifts that the statement listed, used to tell whether they have changed since. */
  giftsDigest: column.text,
  emailKey: column.text,
  createdAt: column.instant,
});
