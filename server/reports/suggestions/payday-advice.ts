import { queryOne, sql, type Sql } from '../../platform/database/sql.ts';
import { riskWindowStart } from './plans-at-risk.ts';
import { RISK_DAYS } from './risk.ts';
import type { Suggestion, Inquiry } from './suggestion.ts';

const FEWEST = 5;

/** Over `payment_attempts a`. */
export function lackedFunds(inquiry: Inquiry): Sql {
  return sql`a.org_id = ${inquiry.org.id} and a.operation = 'installment' and a.sequence = 1 and a.status = 'declined'
    and a.decline_reason = 'insufficient_funds' and a.settled_at >= ${riskWindowStart(inquiry)}`;
}

export async function findPaydayAdvice(inquiry: Inquiry): Promise<Suggestion[]> {
  const { db, org } = inquiry;
  if (org.retryPayday !== 'none') return [];
  const { count } = await queryOne<{ count: number }>(
    db,
    sql`select count(*) from payment_attempts a where ${lackedFunds(inquiry)}`,
  );
  if (count < FEWEST) return [];
  const reasons = [
    `${count.toLocaleString(org.locale)} payments were declined for insufficient funds in the last ${RISK_DAYS} days.`,
    'Their retries do not wait for a payday.',
  ];
  return [{ subject: org.id, describe: () => ({ about: 'Your retry policy', reasons, gift: null }) }];
}
