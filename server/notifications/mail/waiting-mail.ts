import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { Emails } from './tables.ts';

/** Sends a payer's mail that has not gone out to their new address. Mail for staff stays as it is. */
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

/** Takes an e-mail back, unless it has been sent. */
export async function withdrawEmail({ db }: Transaction, orgId: string, dedupeKey: string): Promise<void> {
  await db.nativeDelete(Emails, { orgId, dedupeKey, status: { $ne: 'sent' } });
}
