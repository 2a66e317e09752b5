import { type Sql, sql } from '../platform/database/sql.ts';

/**
 * The person who is being erased, and SQL that finds their rows. Each domain's `scrubbing.ts` builds its statements
 * from this.
 */
export interface Erasure {
  orgId: string;
  personId: string;
  now: Date;
  /** The placeholder that replaces their name. */
  name: string;
  /** The domain of the placeholder e-mail address. No mail is sent there. */
  erasedDomain: string;
  /** The placeholder that replaces their e-mail address. */
  placeholderEmail: string;
  /** Their e-mail address, and those of the people who were merged into them. */
  knownEmails: string[];
  /** The condition for their rows in a table that has `org_id` and `person_id`. */
  theirs: Sql;
  /** A subquery for the ids of their plans. */
  plans: Sql;
  /** A subquery for the ids of their submissions. */
  submissions: Sql;
  /** A subquery for every name that they have given. */
  names: Sql;
  /** The condition that an e-mail address and a name, as someone typed them, belong to this person. */
  isThem: (email: Sql, name: Sql) => Sql;
}

export function scrubPaymentMethods({ theirs }: Erasure): Sql {
  return sql`update payment_methods set brand = '', last4 = '', exp_month = null, exp_year = null, gateway_method_id = id::text,
          import_check = null
        where ${theirs}`;
}

export function scrubGroupMembers({ theirs }: Erasure): Sql {
  return sql`delete from person_group_members where ${theirs}`;
}

export function scrubPerson({ orgId, personId, now, name, erasedDomain }: Erasure): Sql {
  return sql`update people set name = ${name}, email = id || ${`@${erasedDomain}`}, phone = null, payment_plan_enabled = false, receipt_policy = null,
          erased_at = ${now}, updated_at = ${now}
        where org_id = ${orgId} and ${personId} in (id, merged_into_id)`;
}
