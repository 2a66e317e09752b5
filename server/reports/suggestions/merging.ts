import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';

export function moveDismissals(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update suggestion_dismissals set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}
