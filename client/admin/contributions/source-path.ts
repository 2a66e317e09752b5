import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { PATHS } from '../paths.ts';

export function sourcePath({ sourceType, sourceId, personId }: ContributionRow): string {
  if (sourceType === 'direct') return PATHS.person(personId);
  return sourceType === 'payment_plan' ? PATHS.plan(sourceId) : PATHS.submission(sourceId);
}
