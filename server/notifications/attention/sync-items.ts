import type { AttentionKind } from '../../../shared/notifications/attention.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import type { RowOf } from '../../platform/database/table.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { type NewAttentionItem, addItems } from './raise-attention.ts';
import { AttentionItems } from './tables.ts';

export type Found = Omit<NewAttentionItem, 'orgId' | 'kind'>;
type OpenItem = RowOf<typeof AttentionItems>;

/** Makes the open attention items of one kind match `found`, by adding, updating and clearing items. */
export async function syncItems(
  tx: Transaction,
  org: Organization,
  kind: AttentionKind,
  found: Found[],
): Promise<void> {
  await reconcileItems(tx, { org, kind, open: await openItems(tx, org) }, found);
}

export function openItems({ db }: Transaction, org: Organization): Promise<OpenItem[]> {
  return db.find(AttentionItems, { orgId: org.id, clearedAt: null });
}

/** As `syncItems`, for a caller that goes through many kinds and has read the open items once. */
export async function reconcileItems(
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
