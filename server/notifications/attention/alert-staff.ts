import { type AttentionKind, ATTENTION_KINDS, ATTENTION } from '../../../shared/notifications/attention.ts';
import { staffEmailsOf } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { MINUTE_MS, after } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { newId } from '../../platform/ids.ts';
import { queueEmails } from '../mail/queue-emails.ts';

/**
 * How long a gateway problem must last before staff are e-mailed. One failed call is not worth an e-mail, but failures
 * in two runs in a row are.
 */
const GATEWAY_GRACE_MS = 20 * MINUTE_MS;

/**
 * Sends each staff member who handles payments one e-mail that covers all new attention items, however many there are.
 */
export async function alertStaff(tx: Transaction, org: Organization): Promise<void> {
  const now = tx.clock.now();
  const fresh = await query<{ kind: AttentionKind }>(
    tx.db,
    sql`update attention_items set alerted_at = ${now}
        where org_id = ${org.id} and cleared_at is null and dismissed_at is null and alerted_at is null
          and kind = any (${ATTENTION_KINDS.filter((kind) => ATTENTION[kind].alerts)})
          and (kind <> 'gateway_problem' or raised_at <= ${after(now, -GATEWAY_GRACE_MS)})
        returning kind`,
  );
  if (fresh.length === 0) return;
  const counts: Partial<Record<AttentionKind, number>> = {};
  for (const { kind } of fresh) counts[kind] = (counts[kind] ?? 0) + 1;
  const staff = await staffEmailsOf(tx, org);
  await queueEmails(
    tx,
    staff.map((to) => ({
      orgId: org.id,
      to,
      dedupeKey: `attention:${newId()}`,
      message: { kind: 'attention', counts },
    })),
  );
}
