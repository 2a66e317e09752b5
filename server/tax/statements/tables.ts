import { column, defineTable } from '../../platform/database/table.ts';

/** The latest statement that a donor was mailed for a year. */
export const Statements = defineTable('statements', {
  id: column.uuid,
  orgId: column.uuid,
  personId: column.uuid,
  startsOn: column.date,
  endsOn: column.date,
  revision: column.integer,
  /** Of the gifts that it listed, to tell when the books have moved on. */
  giftsDigest: column.text,
  emailKey: column.text,
  createdAt: column.instant,
});
