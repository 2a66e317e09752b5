import { todayAt } from '../../server/orgs/org.ts';
import { queryOne, sql } from '../../server/platform/database/sql.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Site } from '../open-site.ts';

type Id = `${'plan' | 'person' | 'submission' | 'form' | 'fund' | 'campaign' | 'group' | 'staff'}Id`;

export type Samples = Record<Id | 'email' | 'year', string> & { today: CalendarDate };

/** Around the oldest plan, which has the most history and comes last in a list. */
export async function findSamples({ app, org }: Pick<Site, 'app' | 'org'>): Promise<Samples> {
  const today = todayAt(app, org);
  const found = await queryOne<Record<Id | 'email', string>>(
    app.db,
    sql`select id as plan_id, person_id, form_submission_id as submission_id, form_id, fund_id, donor_email as email,
               (select id from campaigns) as campaign_id, (select id from person_groups) as group_id,
               (select id from staff_users) as staff_id
        from payment_plans order by id limit 1`,
  );
  return { ...found, today, year: `${today.slice(0, 4)}-01-01` };
}
