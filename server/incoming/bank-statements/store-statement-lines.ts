import { dateIn } from '../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { queueForReview, markUnpostedItemsFailed } from '../../payments/review/item-store.ts';
import { postOrLeaveForReview } from '../../payments/review/post-item.ts';
import { type ReviewItem, ReviewItems } from '../../payments/review/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import type { LineJudgment } from './judge-lines.ts';
import { type BankLine, BankLines } from './tables.ts';

const UNPOSTED = { source: 'bank_statement', status: 'waiting', reason: null } as const;

/**
 * Stores judged lines, each under its key in the map as id. Certain lines are posted later, outside this transaction,
 * since each posting locks its plan and the receipt counter.
 */
export async function storeStatementLines(
  tx: Transaction,
  org: Organization,
  judgments: Map<string, LineJudgment>,
): Promise<void> {
  const createdAt = tx.clock.now();
  const firstDay = dateIn(org.timeZone, org.createdAt);
  const month = new Intl.DateTimeFormat(org.locale, { month: 'long', year: 'numeric', timeZone: 'UTC' });
  const items: ReviewItem[] = [];
  const lines: BankLine[] = [];
  for (const [id, { line, outcome, reason, candidates, recordedAs }] of judgments) {
    const { bookedOn, amountCents, currency, wording, bankId } = line;
    const commonFields = { orgId: org.id, amountCents, currency, createdAt };
    const reviewItemId = outcome === 'recorded' ? null : newId();
    lines.push({
      ...commonFields,
      id,
      bookedOn,
      wording,
      bankId,
      reviewItemId,
      recordedAsId: recordedAs?.id ?? null,
    });
    if (!reviewItemId) continue;

    // Fill in a person and plan only if the line is certain, or just its amount or date is in doubt. Otherwise staff
    // choose, since posting a guess could count money twice or for the wrong person.
    const [best] = [null, 'other_amount', 'other_date'].includes(reason)
      ? candidates.filter(({ hasDecisiveClue }) => hasDecisiveClue)
      : [];
    items.push({
      ...commonFields,
      ...UNPOSTED,
      id: reviewItemId,
      reason,
      batch: month.format(new Date(bookedOn)),
      externalReference: id,
      receivedOn: bookedOn,
      isHistory: bookedOn < firstDay,
      payerName: best || !wording ? null : wording.slice(0, LIMITS.name).replace(/\p{Cs}/u, ''),
      personId: best?.personId ?? null,
      paymentPlanId: best?.plan?.id ?? null,
      gatewayAccountId: null,
      subscriptionId: null,
      dueOn: null,
      fundId: null,
      campaignId: null,
      softCreditPersonId: null,
      lastError: null,
      contributionId: null,
      reversalsReadAt: null,
    });
  }
  await queueForReview(tx, items);
  await insertRows(tx.db, BankLines, lines);
}

/**
 * Posts the certain lines oldest first, as they were judged. Returns false if it stopped early because the process is
 * stopping.
 */
export async function postCertainLines(app: App, caller: Caller): Promise<boolean> {
  const items = await app.db.find(
    ReviewItems,
    { orgId: caller.org.id, ...UNPOSTED },
    { orderBy: { receivedOn: 'asc', id: 'asc' } },
  );
  for (const { id } of items) {
    if (app.stopping.aborted) return false;
    await postOrLeaveForReview(app, caller, id);
  }
  return true;
}

/**
 * Staff see only review items that have a reason, so an import that ends early must give one to the lines it has not
 * posted.
 */
export function holdUnpostedLines(tx: Transaction, org: Organization): Promise<void> {
  return markUnpostedItemsFailed(tx, org, UNPOSTED.source, 'The import stopped before this was posted.');
}
