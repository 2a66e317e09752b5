import { sumCents } from '../../../shared/platform/money.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type {
  StatementFilter,
  StatementProgress,
  StatementRow,
  StatementsDue,
  StatementStatus,
  StatementYears,
} from '../../../shared/tax/statement-schemas.ts';
import { lastTaxYear, type StatementYear } from '../../../shared/tax/statement-years.ts';
import { byCurrency } from '../../notifications/statement-print/statement.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { allOf, queryPage } from '../../platform/database/page.ts';
import { containing, identifier, queryOne, sql, type Sql } from '../../platform/database/sql.ts';
import { inSnapshot } from '../../platform/snapshot.ts';
import {
  getYear,
  GIFTS_DIGEST,
  NO_GIFTS,
  readGifts,
  statedGifts,
  WANTS_ANNUAL,
  yearsOfGiving,
} from './stated-gifts.ts';

/**
 * A subquery for the year's donors, each with the status of their statement. It includes a donor whose gifts were all
 * refunded or reversed after their statement was mailed, so that staff can correct that statement.
 */
function donorsOf(org: Organization, year: StatementYear): Sql {
  return sql`(
    select person.id, person.name, person.email, ${WANTS_ANNUAL} as wants_annual, email.sent_at,
           coalesce(mailed.revision, 0) as revision,
           case when mailed.id is null then 'unsent'
                when email.status = 'sent' and mailed.gifts_digest <> coalesce(given.digest, '') then 'changed'
                else email.status end as status
    from (select gift.person_id, ${GIFTS_DIGEST} as digest from ${statedGifts(org, year)} gift group by 1) given
      full join (select * from statements where org_id = ${org.id} and starts_on = ${year.startsOn}) mailed
        on mailed.person_id = given.person_id
      join people person on person.id = coalesce(given.person_id, mailed.person_id)
      join organizations org on org.id = person.org_id
      left join emails email on email.org_id = mailed.org_id and email.dedupe_key = mailed.email_key
    where person.erased_at is null
  ) donor`;
}

export async function listStatements(
  app: App,
  { org }: Caller,
  filter: StatementFilter,
): Promise<Page<StatementRow>> {
  const { search, status } = filter;
  const year = filter.year ? getYear(org, filter.year) : lastTaxYear(org.country, todayAt(app, org));
  const where = allOf(
    sql`true`,
    status && sql`status = ${status}`,
    search && sql`concat_ws(' ', name, email) ilike ${containing(search)}`,
  );
  // `offset 0` makes PostgreSQL compute the list of donors once. Without it, PostgreSQL scans the donors again for each
  // person.
  const from = sql`(select * from ${donorsOf(org, year)} where ${where} offset 0) found`;
  const { rows, total } = await inSnapshot(app, ({ db }) =>
    queryPage<Omit<StatementRow, 'giftCount' | 'totals'>>(
      db,
      { columns: sql`*`, from, orderBy: sql`lower(name), id` },
      filter,
    ),
  );
  const given = await readGifts(
    app,
    org,
    year,
    rows.map(({ id }) => id),
  );
  return {
    total,
    rows: rows.map((row) => {
      const { gifts } = given.get(row.id) ?? NO_GIFTS;
      const totals = byCurrency(gifts).map(([currency, own]) => ({ currency, amountCents: sumCents(own) }));
      return { ...row, giftCount: gifts.length, totals };
    }),
  };
}

export async function viewProgress(
  { db }: App,
  { org }: Caller,
  startsOn: string,
): Promise<StatementProgress> {
  const count = (status: StatementStatus): Sql =>
    sql`count(*) filter (where status = ${status}) as ${identifier(status)}`;
  const counts = await queryOne<Omit<StatementProgress, 'hasLegalDetails'>>(
    db,
    sql`select count(*) as donors, count(*) filter (where status = 'unsent' and wants_annual) as unsent_annual,
               ${count('unsent')}, ${count('queued')}, ${count('sent')}, ${count('failed')}, ${count('changed')}
        from ${donorsOf(org, getYear(org, startsOn))}`,
  );
  return { ...counts, hasLegalDetails: org.taxId !== null && org.postalAddress !== null };
}

export async function viewYears(app: App, { org }: Caller): Promise<StatementYears> {
  const years = await yearsOfGiving(app, org);
  const last = lastTaxYear(org.country, todayAt(app, org));
  return { years, usual: years.find(({ startsOn }) => startsOn === last.startsOn) ?? years[0] ?? null };
}

/**
 * Counts the donors whose receipt policy promises an annual statement, and who have a gift in the last tax year that no
 * statement covers.
 */
export async function viewDue(app: App, { org }: Caller): Promise<StatementsDue> {
  const year = lastTaxYear(org.country, todayAt(app, org));
  const { donors } = await queryOne<{ donors: number }>(
    app.db,
    sql`select count(distinct person.id) as donors from ${statedGifts(org, year)} gift
          join people person on person.id = gift.person_id join organizations org on org.id = person.org_id
        where ${WANTS_ANNUAL} and person.erased_at is null and not exists (
          select from statements where person_id = person.id and gift.received_on between starts_on and ends_on
        )`,
  );
  return { year, donors };
}
