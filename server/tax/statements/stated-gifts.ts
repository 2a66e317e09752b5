import { type StatementYear, yearStartingOn, yearsWith } from '../../../shared/tax/statement-years.ts';
import type { StatedGift } from '../../notifications/statement-print/statement.ts';
import type { Organization } from '../../orgs/tables.ts';
import { POLICY_IN_FORCE } from '../../plans/contributions/receipt-policy.ts';
import type { App } from '../../platform/app.ts';
import { allOf } from '../../platform/database/page.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

export function getYear({ country }: Organization, startsOn: string): StatementYear {
  const year = yearStartingOn(country, startsOn);
  if (!year) throw new AppError('not_found', 'No calendar year or tax year starts on that day.');
  return year;
}

/**
 * A subquery for the gifts that statements list, and the only definition of them. A refund or reversal lowers the
 * original gift in that gift's year, whenever it was made.
 */
export function statedGifts(
  { id: orgId }: Organization,
  year: StatementYear | null,
  personIds?: string[],
): Sql {
  const where = allOf(
    sql`c.org_id = ${orgId} and c.kind = 'payment' and c.purpose = 'gift'`,
    year ? sql`c.received_on between ${year.startsOn} and ${year.endsOn}` : false,
    personIds && sql`c.person_id = any (${personIds})`,
  );
  return sql`(
    select c.id, c.person_id, c.received_on, c.received_at, c.description, c.currency, c.amount_cents as paid_cents,
           c.amount_cents + coalesce(since.cents, 0) as amount_cents
    from contributions c left join (
      select original_id, sum(amount_cents) as cents from contributions
      where org_id = ${orgId} and original_id is not null group by original_id
    ) since on since.original_id = c.id
    where ${where} and c.amount_cents + coalesce(since.cents, 0) > 0
  )`;
}

/** A hash of one donor's rows in `statedGifts`, as an SQL aggregate. It changes when their gifts or amounts change. */
export const GIFTS_DIGEST = sql`md5(string_agg(gift.id || ':' || gift.amount_cents, ',' order by gift.id))`;

/**
 * The condition that `person` is promised an annual statement. The organization's policy does not promise one to
 * someone who has made only single gifts, because each of those had a receipt. A person's own policy does.
 */
export const WANTS_ANNUAL = sql`(${POLICY_IN_FORCE} in ('annual', 'first_and_annual') and (
  person.receipt_policy is not null
  or exists (select from payment_plans where person_id = person.id and purpose = 'gift' and kind <> 'one_off')
))`;

interface DonorGifts {
  gifts: StatedGift[];
  digest: string;
}

export const NO_GIFTS: DonorGifts = { gifts: [], digest: '' };

/**
 * Returns each donor's gifts and their digest, by person id. Both come from one query, so the digest always matches the
 * gifts.
 */
export async function readGifts(
  { db }: App,
  org: Organization,
  year: StatementYear,
  personIds: string[],
): Promise<Map<string, DonorGifts>> {
  const donors = await query<DonorGifts & { personId: string }>(
    db,
    sql`select gift.person_id, ${GIFTS_DIGEST} as digest, json_agg(json_build_object(
          'receivedOn', received_on, 'description', description, 'currency', currency,
          'paidCents', paid_cents, 'amountCents', amount_cents
        ) order by received_on, received_at, id) as gifts
        from ${statedGifts(org, year, personIds)} gift group by gift.person_id`,
  );
  return new Map(donors.map((donor) => [donor.personId, donor]));
}

/** The years in which the organization, or one donor, has gifts that a statement would list. */
export async function yearsOfGiving(
  { db }: App,
  org: Organization,
  personId?: string,
): Promise<StatementYear[]> {
  const days = await query<{ day: string }>(
    db,
    sql`select received_on as day from ${statedGifts(org, null, personId ? [personId] : undefined)} gift group by 1`,
  );
  return yearsWith(
    org.country,
    days.map(({ day }) => day),
  );
}
