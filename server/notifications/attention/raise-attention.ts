import { ATTENTION, type AttentionKind } from '../../../shared/notifications/attention.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import type { App } from '../../platform/app.ts';
import { after, DAY_MS } from '../../platform/clock.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { wake } from '../../platform/queue.ts';
import { AttentionItems } from './tables.ts';

const TIME_ALLOWED_MS = { urgent: DAY_MS, normal: 7 * DAY_MS };

export interface NewAttentionItem {
  orgId: string;
  kind: AttentionKind;
  subject: string;
  paymentPlanId?: string | null;
  formSubmissionId?: string | null;
  amountCents?: number | null;
  currency?: Currency | null;
  detail?: string | null;
}

/** Adds an attention item for each concern, unless the concern already has an open item, even a dismissed one. */
export function addItems({ db, clock }: App, concerns: NewAttentionItem[]): Promise<void> {
  const rows = concerns.map(
    ({
      paymentPlanId = null,
      formSubmissionId = null,
      amountCents = null,
      currency = null,
      detail = null,
      ...rest
    }) => ({
      ...rest,
      paymentPlanId,
      formSubmissionId,
      amountCents,
      currency,
      detail,
      id: newId(),
      raisedAt: clock.now(),
      assigneeId: null,
      dueAt: after(clock.now(), TIME_ALLOWED_MS[ATTENTION[rest.kind].severity]),
      alertedAt: null,
      dismissedAt: null,
      clearedAt: null,
    }),
  );
  return insertRows(db, AttentionItems, rows, { skipConflicts: true });
}

/**
 * Raises an attention item for an event that leaves no trace in the data. Problems that can be found by querying the
 * data are raised by `refreshAttention` instead.
 */
export async function raiseAttention(app: App, concern: NewAttentionItem): Promise<void> {
  const { orgId, kind, subject } = concern;
  if ((await app.db.count(AttentionItems, { orgId, kind, subject, clearedAt: null })) > 0) return;
  await addItems(app, [concern]);
  await wake(app, 'refresh_attention', orgId);
}
