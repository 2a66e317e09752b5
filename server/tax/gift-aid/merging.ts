import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';

export function moveDeclarations(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update gift_aid_declarations set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}
