import { after, DAY_MS } from '../../platform/clock.ts';
import { amongFew } from '../../platform/database/long-page.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';

const WINDOW_MS = 90 * DAY_MS;

/** Brothers and sisters are signed up with different answers. A second, identical form is the suspect. */
export function suspectedDuplicates(orgId: string, now: Date): Sql {
  const since = after(now, -WINDOW_MS);
  const returning = sql`select person_id from form_submissions where org_id = ${orgId} group by person_id, form_id having count(*) > 1`;
  // Pairing every recent payment would take seconds, and only these few people can have a suspect pair.
  const suspects = sql`
    select person_id from contributions
    where org_id = ${orgId} and offline_method is not null and received_at > ${after(since, -3 * DAY_MS)}
    union
    select person_id from form_submissions where org_id = ${orgId} and ${amongFew(sql`person_id`, returning)}
    group by person_id, form_id, answers having count(*) > 1`;
  return sql`
    select distinct c.id as subject, c.payment_plan_id, c.form_submission_id, c.currency, c.amount_cents
    from contributions c
    join contributions first on first.person_id = c.person_id and first.id < c.id and first.kind = 'payment'
      and first.amount_cents = c.amount_cents and first.currency = c.currency and abs(first.received_on - c.received_on) <= 1
    left join form_submissions s on s.id = c.form_submission_id
    left join form_submissions earlier on earlier.id = first.form_submission_id
    where c.org_id = ${orgId} and ${amongFew(sql`c.person_id`, suspects)}
      and c.kind = 'payment' and c.excess_cents = 0 and c.received_at > ${since}
      and not exists (select from contributions where original_id in (c.id, first.id))
      and case when c.payment_plan_id = first.payment_plan_id then coalesce(c.offline_method, first.offline_method) is not null
          else s.id <> earlier.id and s.form_id = earlier.form_id and s.answers = earlier.answers and s.order_lines = earlier.order_lines
            and not exists (select from contributions where form_submission_id = s.id and id < c.id) end`;
}
