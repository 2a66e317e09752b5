import { ATTENTION, ATTENTION_KINDS, type AttentionKind } from '../../../shared/notifications/attention.ts';
import { addItems, type Concern } from '../../notifications/attention/raise-attention.ts';
import { AttentionItems } from '../../notifications/attention/tables.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { staffEmailsOf } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { RowOf } from '../../platform/database/table.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { causesOf } from './causes.ts';

/** One failed call to the gateway is not worth an e-mail. Two runs in a row are. */
const GATEWAY_GRACE_MS = 20 * MINUTE_MS;

type Found = Omit<Concern, 'orgId' | 'kind'>;
type OpenItem = Pick<
  RowOf<typeof AttentionItems>,
  'id' | 'orgId' | 'kind' | 'subject' | 'amountCents' | 'detail' | 'clearedAt'
>;

/** Raises an item for each new cause, clears those whose cause has gone, and tells staff of what is urgent. */
export function refreshAttention(app: App, org: Organization): Promise<void> {
  return inTransaction(app, async (tx) => {
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`attention ${org.id}`}))`);
    const causes = causesOf(org.id, tx.clock.now());
    const open = await openItems(tx, org);
    for (const kind of ATTENTION_KINDS) {
      const cause = causes[kind];
      if (cause) await reconcile(tx, { org, kind, open }, await query<Found>(tx.db, cause));
    }
    await alertStaff(tx, org);
  });
}

/** Makes the open items of one kind exactly these. */
export async function syncItems(
  tx: Transaction,
  org: Organization,
  kind: AttentionKind,
  found: Found[],
): Promise<void> {
  await reconcile(tx, { org, kind, open: await openItems(tx, org) }, found);
}

function openItems({ db }: Transaction, org: Organization): Promise<OpenItem[]> {
  return query(
    db,
    sql`select id, org_id, kind, subject, amount_cents, detail, cleared_at from attention_items
        where org_id = ${org.id} and cleared_at is null`,
  );
}

async function reconcile(
  tx: Transaction,
  { org, kind, open }: { org: Organization; kind: AttentionKind; open: OpenItem[] },
  found: Found[],
): Promise<void> {
  const items = open.filter((item) => item.kind === kind);
  const causes = new Map(found.map((cause) => [cause.subject, cause]));
  const changed = items.flatMap((item) => {
    const cause = causes.get(item.subject);
    if (!cause) return [{ ...item, clearedAt: tx.clock.now() }];
    const { amountCents = null, detail = null } = cause;
    return amountCents === item.amountCents && detail === item.detail
      ? []
      : [{ ...item, amountCents, detail }];
  });
  await updateRows(
    tx.db,
    AttentionItems,
    changed.map(({ id, orgId, amountCents, detail, clearedAt }) => ({
      id,
      orgId,
      amountCents,
      detail,
      clearedAt,
    })),
  );

  const listed = new Set(items.map(({ subject }) => subject));
  await addItems(
    tx,
    found.filter(({ subject }) => !listed.has(subject)).map((cause) => ({ ...cause, orgId: org.id, kind })),
  );
}

/** One e-mail for all that is new, however much that is. */
async function alertStaff(tx: Transaction, org: Organization): Promise<void> {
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
