import type { Transaction } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import type { Email } from './tables.ts';

/**
 * When the mail server defers an e-mail, later mail to the same recipient waits for the first retry, a minute later. If
 * that retry is deferred too, later mail goes ahead of the deferred e-mail.
 */
const TRIES_WHILE_HOLDING_UP = 1;

/**
 * Locks the next e-mail to send. `among` is an SQL condition on the alias `waiting`, which is an e-mail that is due.
 * Each recipient gets an organization's mail in the sequence in which it was queued, so this locks the first e-mail in
 * line for `waiting`'s recipient, which may be earlier than `waiting`. While another sender has that e-mail locked, all
 * mail to that recipient is skipped.
 */
export async function lockNextEmail({ db, clock }: Transaction, among: Sql): Promise<Email | undefined> {
  const isDue = (email: Sql): Sql => sql`coalesce(${email}.not_before <= ${clock.now()}, true)`;
  // Check again that `next` is queued, because another sender may finish with it just before it is locked here. Do not
  // write that as `= 'queued'`: PostgreSQL's statistics usually show an empty queue, so it would then read a whole
  // index of queued mail to find `next`, instead of using the primary key.
  const [email] = await query<Email>(
    db,
    sql`select next.* from emails waiting
        join emails next on next.id = (
          select id from emails in_line
          where org_id = waiting.org_id and recipient = waiting.recipient and status = 'queued'
            and (try_count <= ${TRIES_WHILE_HOLDING_UP} or ${isDue(sql`in_line`)})
          order by id limit 1
        )
        where ${among} and waiting.status = 'queued' and ${isDue(sql`waiting`)}
          and next.status not in ('sent', 'failed') and ${isDue(sql`next`)}
        order by waiting.org_id, waiting.id limit 1 for no key update of next skip locked`,
  );
  return email;
}
