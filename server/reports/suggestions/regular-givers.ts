import { addMonths, type CalendarDate } from '../../../shared/platform/calendar.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { findGiftPattern, giftPatternReasons, nextGiftDate } from './gift-pattern.ts';
import type { Suggestion, Inquiry } from './suggestion.ts';

/** Room for three yearly gifts, and the wait for a fourth. */
const MONTHS_BACK = 40;
const MOST_GIFTS_EACH = 24;
const MOST_DONORS = 20_000;

/** Gifts that stand alone or paid a one-off pledge, and of which nothing went back. A new agreement is in the organization's currency. */
export function oneOffGifts({ org, today }: Inquiry, personId?: string): Sql {
  const isGift = sql`c.org_id = ${org.id} and c.kind = 'payment' and c.purpose = 'gift' and c.currency = ${org.currency}
    and c.received_on >= ${addMonths(today, -MONTHS_BACK)} ${personId ? sql`and c.person_id = ${personId}` : sql``}
    and not exists (select from contributions back where back.original_id = c.id)`;
  return sql`(
    select c.* from contributions c where ${isGift} and c.payment_plan_id is null
    union all
    select c.* from payment_plans p join contributions c on c.payment_plan_id = p.id
    where p.org_id = ${org.id} and p.kind = 'one_off' and ${isGift}
  )`;
}

/** Someone who has ended a recurring gift has made their choice, and is left out too. */
export async function findRegularGivers(inquiry: Inquiry, personId?: string): Promise<Suggestion[]> {
  const { db, org, today } = inquiry;
  const donors = await query<{ id: string; name: string; gifts: string }>(
    db,
    sql`select person.id, person.name, given.gifts
        from (
          select person_id, max(received_on) as latest_on, array_to_string((
                   array_agg(concat(received_on, ' ', amount_cents - covered_fee_cents) order by received_on desc)
                 )[1:${MOST_GIFTS_EACH}], ',') as gifts
          from ${oneOffGifts(inquiry, personId)} gift group by person_id having count(*) >= 3
        ) given
        join people person on person.id = given.person_id and person.erased_at is null
        where not exists (select from payment_plans p where p.person_id = person.id and p.kind = 'recurring')
        order by given.latest_on desc, person.id limit ${MOST_DONORS}`,
  );
  return donors.flatMap(({ id, name, gifts }): Suggestion[] => {
    const given = gifts.split(',').map((gift) => ({
      receivedOn: gift.slice(0, 10) as CalendarDate,
      amountCents: Number(gift.slice(11)),
    }));
    const pattern = findGiftPattern(given, today);
    if (!pattern) return [];
    const describe: Suggestion['describe'] = () => ({
      about: name,
      reasons: giftPatternReasons(pattern, formatsOf(org.locale, org.currency)),
      gift: {
        amountCents: pattern.gifts[0].amountCents,
        frequency: pattern.frequency,
        intervalCount: pattern.intervalCount,
        startDate: nextGiftDate(pattern, today),
      },
    });
    return [{ subject: id, describe }];
  });
}
