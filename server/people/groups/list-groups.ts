import type { GroupRow } from '../../../shared/people/group-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

export function listGroups({ db }: App, { org }: Caller): Promise<GroupRow[]> {
  return query(
    db,
    sql`select g.id, g.name, (select count(*) from person_group_members where group_id = g.id) as member_count
        from person_groups g where g.org_id = ${org.id} order by lower(g.name)`,
  );
}
