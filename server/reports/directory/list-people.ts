// Apart from `people`, which plans and contributions depend on, because this list reads both.
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { LongPage } from '../../../shared/platform/listing-schemas.ts';
import type {
  Account,
  PersonFilter,
  PersonRow,
  PersonTotals,
} from '../../../shared/reports/person-list-schemas.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import {
  pastDueInstallmentsFrom,
  PLAN_HAS_TOTAL,
  PLAN_IS_OPEN,
  PLAN_REMAINING,
  planIsPastDue,
} from '../../plans/standing.ts';
import type { App } from '../../platform/app.ts';
import {
  amongFew,
  blanksLast,
  type LongListing,
  queryLongPage,
  sortedBy,
} from '../../platform/database/long-page.ts';
import { allOf } from '../../platform/database/page.ts';
import { mentions, query, queryOne, sql, type Sql } from '../../platform/database/sql.ts';
import { inSnapshot } from '../../platform/snapshot.ts';

const OPEN_PLANS = sql`payment_plans p where p.org_id = person.org_id and p.person_id = person.id and ${PLAN_IS_OPEN}`;

/** One row a currency, over the people for whose `person_id` the condition holds. */
function accountsOf(org: Organization, whose: Sql): Sql {
  return sql`select currency, sum(balance)::bigint as balance_cents, sum(paid)::bigint as paid_cents from (
               select currency, ${PLAN_REMAINING} as balance, 0 as paid from payment_plans p
               where org_id = ${org.id} and ${whose}
               union all
               select currency, 0, sum(amount_cents) from contributions where org_id = ${org.id} and ${whose} group by currency
             ) amounts group by currency order by currency`;
}

export function personListing(org: Organization, today: CalendarDate, filter: PersonFilter): LongListing {
  const { standing, groupId, paymentPlanEnabled, search, sort, order } = filter;
  const where = allOf(
    sql`person.org_id = ${org.id} and person.merged_into_id is null`,
    standing === 'owing' && sql`exists (select from ${OPEN_PLANS} and ${PLAN_HAS_TOTAL})`,
    standing === 'past_due' &&
      amongFew(sql`person.id`, sql`select p.person_id from ${pastDueInstallmentsFrom(org.id, today)}`),
    groupId && sql`person.id in (select person_id from person_group_members where group_id = ${groupId})`,
    paymentPlanEnabled !== undefined && sql`person.payment_plan_enabled = ${paymentPlanEnabled}`,
    search && mentions(sql`person`, search),
  );
  const orders: Record<PersonFilter['sort'], Sql> = {
    name: sortedBy(order, sql`lower(person.name)`, sql`person.id`),
    plans: sortedBy(order, sql`coalesce(owing.count, 0)`, sql`person.id`),
    balance: sortedBy(order, sql`coalesce(owing.cents, 0)`, sql`person.id`),
    nextPayment: blanksLast(order, sql`owing.next_date`, sql`person.id`),
    paid: sortedBy(order, sql`coalesce(paid.cents, 0)`, sql`person.id`),
  };
  return {
    id: sql`person.id`,
    tables: sql`people person`,
    where,
    columns: sql`person.id, person.name, case when person.erased_at is null then person.email end as email, person.phone,
                 person.payment_plan_enabled,
                 (select coalesce(json_agg(g.name order by lower(g.name)), '[]') from person_group_members m
                  join person_groups g on g.id = m.group_id where m.person_id = person.id) as group_names,
                 (select count(*) from ${OPEN_PLANS}) as open_plan_count,
                 (select count(*) > 0 from ${OPEN_PLANS} and ${planIsPastDue(today)}) as past_due,
                 (select min(p.next_charge_date) from ${OPEN_PLANS}) as next_payment_date,
                 (select coalesce(json_agg(json_build_object(
                    'currency', currency, 'balanceCents', balance_cents, 'paidCents', paid_cents
                  ) order by currency), '[]') from (${accountsOf(org, sql`person_id = person.id`)}) account) as accounts`,
    // These joins serve only the sorting. PostgreSQL drops whichever the order does not use.
    from: sql`people person
              left join (
                select person_id, count(*), min(next_charge_date) as next_date,
                       sum(${PLAN_REMAINING}) filter (where currency = ${org.currency}) as cents
                from payment_plans p where org_id = ${org.id} and ${PLAN_IS_OPEN} group by person_id
              ) owing on owing.person_id = person.id
              left join (
                select person_id, sum(amount_cents) as cents
                from contributions where org_id = ${org.id} and currency = ${org.currency} group by person_id
              ) paid on paid.person_id = person.id
              where ${where}`,
    orderBy: orders[sort],
  };
}

export function listPeople(app: App, { org }: Caller, filter: PersonFilter): Promise<LongPage<PersonRow>> {
  return inSnapshot(app, ({ db }) =>
    queryLongPage(db, personListing(org, todayAt(app, org), filter), filter),
  );
}

export function totalPeople(app: App, { org }: Caller, filter: PersonFilter): Promise<PersonTotals> {
  const { from } = personListing(org, todayAt(app, org), filter);
  const { standing, groupId, paymentPlanEnabled, search } = filter;
  const isEveryone = !standing && !groupId && !search && paymentPlanEnabled === undefined;
  const whose = isEveryone ? sql`true` : sql`person_id in (select person.id from ${from})`;
  return inSnapshot(app, async ({ db }) => ({
    ...(await queryOne<{ count: number }>(db, sql`select count(*) from ${from}`)),
    sums: await query<Account>(db, accountsOf(org, whose)),
  }));
}
