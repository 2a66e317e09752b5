import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { Email } from './tables.ts';

/**
 * Records that a payment's receipt was sent. This has its own table because the e-mail's row is deleted when the payer
 * is erased. A test e-mail records nothing, since its receipt number matches no payment.
 */
export async function recordSentReceipt(
  { db, clock }: Transaction,
  { orgId, message }: Email,
): Promise<void> {
  if (message.kind !== 'receipt') return;
  await query(
    db,
    sql`insert into sent_receipts (org_id, contribution_id, sent_at)
        select org_id, id, ${clock.now()} from contributions where org_id = ${orgId} and receipt_number = ${message.receiptNumber}
        on conflict do nothing`,
  );
}
