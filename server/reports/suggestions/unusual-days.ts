import { formatDate } from '../../../shared/platform/format-date.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import type { Suggestion, Inquiry } from './suggestion.ts';
import {
  type DayCount,
  failureReasons,
  findUnusualDays,
  RECENT_DAYS,
  refundReasons,
  type UnusualDay,
  USUAL_DAYS,
} from './unusual-day.ts';

/** Over `payment_attempts a`. Retries mostly fail, and would make the day after each billing day look unusual. */
export function isFirstTryOn({ org }: Inquiry, day: Sql, status: 'succeeded' | 'declined'): Sql {
  return sql`a.org_id = ${org.id} and a.operation = 'installment' and a.sequence = 1 and a.status = ${status}
    and a.settled_at >= ${day}::timestamp at time zone ${org.timeZone}
    and a.settled_at < (${day} + 1)::timestamp at time zone ${org.timeZone}`;
}

/** Over `contributions c`. */
export function isRefundOn({ org }: Inquiry, day: Sql): Sql {
  return sql`c.org_id = ${org.id} and c.kind = 'refund' and c.received_on = ${day}`;
}

export function findFailureDays(inquiry: Inquiry): Promise<Suggestion[]> {
  const tries = (status: 'succeeded' | 'declined'): Sql =>
    sql`(select count(*) from payment_attempts a where ${isFirstTryOn(inquiry, sql`day`, status)})`;
  const counts = sql`${tries('declined')} as count, ${tries('declined')} + ${tries('succeeded')} as out_of`;
  return findDays(inquiry, counts, failureReasons);
}

export function findRefundDays(inquiry: Inquiry): Promise<Suggestion[]> {
  const counts = sql`(select count(*) from contributions c where ${isRefundOn(inquiry, sql`day`)}) as count, 1 as out_of`;
  return findDays(inquiry, counts, refundReasons);
}

async function findDays(
  { db, org, today }: Inquiry,
  counts: Sql,
  reasonsOf: (day: UnusualDay, locale: string) => string[],
): Promise<Suggestion[]> {
  const days = await query<DayCount>(
    db,
    sql`select day, ${counts}
        from (select ${today}::date - back as day from generate_series(0, ${RECENT_DAYS + USUAL_DAYS - 1}::int) back) days
        order by day`,
  );
  return findUnusualDays(days).map((day) => ({
    subject: day.day,
    describe: () => ({
      about: formatDate(day.day, org.locale),
      reasons: reasonsOf(day, org.locale),
      gift: null,
    }),
  }));
}
