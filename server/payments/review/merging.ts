import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import { creditHandedOver } from '../../people/merging.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';

export function moveReviewItems(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update review_items set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}

export function moveReviewItemCredits(orgId: string, fromId: string, toId: string | null): Sql {
  return sql`update review_items set ${creditHandedOver(orgId, fromId, toId)}`;
}
