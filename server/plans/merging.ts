import type { PersonMerge } from '../../shared/people/person-schemas.ts';
import { creditHandedOver } from '../people/merging.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

export function moveContributions(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update contributions set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}

export function moveSubmissions(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update form_submissions set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}

export function movePlans(orgId: string, { keepId, mergeId }: PersonMerge): Sql {
  return sql`update payment_plans set person_id = ${keepId} where org_id = ${orgId} and person_id = ${mergeId} returning id`;
}

export function movePlanCredits(orgId: string, fromId: string, toId: string | null): Sql {
  return sql`update payment_plans set ${creditHandedOver(orgId, fromId, toId)}`;
}

export function moveContributionCredits(orgId: string, fromId: string, toId: string | null): Sql {
  return sql`update contributions set ${creditHandedOver(orgId, fromId, toId)}`;
}
