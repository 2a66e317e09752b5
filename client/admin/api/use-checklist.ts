import type { Checklist } from '../../../shared/orgs/settings-schemas.ts';
import { trpc } from './trpc.ts';
import { useCan } from './use-can.ts';

/** Null once a form has been published, and for a role that could not see the list or act on it. */
export function useChecklist(): Checklist | null {
  const enabled = (['reports.view', 'settings.manage', 'payment_plan_templates.manage'] as const).every(
    useCan(),
  );
  const { data } = trpc.settings.checklist.useQuery(undefined, { enabled });
  return enabled && data && !data.hasPublishedForm ? data : null;
}
