import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { candidateContributions } from './candidate-contributions.ts';
import { type PayoutLine, PayoutLines } from './tables.ts';

type Match = Pick<PayoutLine, 'id' | 'orgId' | 'paymentId' | 'contributionId' | 'isMatched'>;

/**
 * Matches unmatched payout lines to contributions and to failed payouts, for one payout or for all. The caller must
 * have called `lockPayouts`.
 */
export async function matchLines(tx: Transaction, orgId: string, payoutId?: string): Promise<void> {
  const unmatched = sql`l.org_id = ${orgId} and not l.is_matched and ${payoutId ? sql`l.payout_id = ${payoutId}` : sql`true`}`;
  const candidates = await query<Match & { isTaken: boolean; isUnchanged: boolean }>(
    tx.db,
    sql`select l.id, l.org_id, r.payment_id, r.contribution_id, fit.is_matched,
               (l.payment_id, l.contribution_id, false) is not distinct from (r.payment_id, r.contribution_id, fit.is_matched) as is_unchanged,
               exists (
                 select from payout_lines other join payouts q on q.id = other.payout_id
                 where other.payment_id = r.payment_id and other.contribution_id = r.contribution_id
                   and other.id <> l.id and q.status <> 'failed'
               ) as is_taken
        from payout_lines l join payouts p on p.id = l.payout_id, lateral (${candidateContributions()}) r, lateral (
          select l.kind = 'fee' or coalesce(
            r.amount_cents = coalesce(l.original_amount_cents, l.amount_cents) and r.currency = coalesce(l.original_currency, p.currency), false
          ) as is_matched
        ) fit
        where ${unmatched} order by p.created_at, l.line_number, r.rank, fit.is_matched desc`,
  );

  // Each line takes its best candidate that no other line has, so no contribution is counted as reaching the bank
  // twice.
  const claimed = new Set<string | null>();
  const decided = new Set<string>();
  const matches: Match[] = [];
  for (const { isTaken, isUnchanged, ...match } of candidates) {
    if (isTaken || decided.has(match.id) || claimed.has(match.contributionId)) continue;
    decided.add(match.id);
    if (match.contributionId) claimed.add(match.contributionId);
    if (!isUnchanged) matches.push(match);
  }
  await updateRows(tx.db, PayoutLines, matches);

  await query(
    tx.db,
    sql`update payout_lines set returned_payout_id = found.failed_id, is_matched = true from (
          select distinct on (failed.id) l.id, failed.id as failed_id
          from payout_lines l join payouts p on p.id = l.payout_id
          join payouts failed on failed.gateway_account_id = p.gateway_account_id and failed.gateway_payout_id = l.gateway_source_id
          where ${unmatched} and l.kind = 'returned_payout' and failed.status = 'failed' and failed.breakdown in ('itemized', 'unavailable')
            and failed.amount_cents = l.amount_cents and failed.currency = p.currency
            and not exists (select from payout_lines where returned_payout_id = failed.id)
        ) found where payout_lines.id = found.id`,
  );
}
