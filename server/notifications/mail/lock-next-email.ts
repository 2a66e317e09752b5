import type { Transaction } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import type { Email } from './tables.ts';

/** A deferred message holds up later mail to its address for one retry, a minute later. After that it is passed. */
const TRIES_WHILE_HOLDING_UP = 1;

/**
 * Locks the next e-mail to send. `among` is a condition on `waiting`, an e-mail that is due. An address gets an
 * organization's mail in the order in which it was queued, so the one that is locked is the first in line for that
 * address, which may be an earlier one. While another sender has that one, the whole address is passed over.
 */
export async function lockNextEmail({ db, clock }: Transaction, among: Sql): Promise<Email | undefined> {
  const isDue = (email: Sql): Sql =>
    sql`${email}.status = 'queued' and coalesce(${email}.not_before <= ${clock.now()}, true)`;
  const [email] = await query<Email>(
    db,
    sql`select next.* from emails waiting
        join emails next on next.id = (
          select id from emails in_line
          where org_id = waiting.org_id and recipient = waiting.recipient and status = 'queued'
            and (try_count <= ${TRIES_WHILE_HOLDING_UP} or ${isDue(sql`in_line`)})
          order by id limit 1
        )
        where ${among} and ${isDue(sql`waiting`)} and ${isDue(sql`next`)}
        order by waiting.org_id, waiting.id limit 1 for no key update of next skip locked`,
  );
  return email;
}
