import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { Emails } from './tables.ts';

/** Redirects a payer's queued and failed mail to their new e-mail address. Mail for staff is not redirected. */
export async function redirectWaitingMail(
  { db }: Transaction,
  orgId: string,
  from: string,
  to: string,
): Promise<void> {
  await query(
    db,
    sql`update emails set recipient = ${to}
        where org_id = ${orgId} and status in ('queued', 'failed') and recipient = ${from}
          and message ->> 'payerName' is not null and kind <> 'plan_failed_notice'`,
  );
}

/** Deletes an e-mail, unless it has been sent. */
export async function withdrawEmail({ db }: Transaction, orgId: string, dedupeKey: string): Promise<void> {
  await db.nativeDelete(Emails, { orgId, dedupeKey, status: { $ne: 'sent' } });
}
