import type { ListName } from '../../shared/reports/lists.ts';
import { type Caller, getOrgBySlug } from '../orgs/org.ts';
import { exportList } from '../reports/exports/export-list.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

export async function exportCommand(
  lifetime: Lifetime,
  list: ListName,
  { org, ...dates }: { org: string; from?: string; to?: string },
): Promise<void> {
  const app = await joinApp(lifetime);
  const caller: Caller = { org: await getOrgBySlug(app, org), actor: { type: 'operator' } };
  await exportList(app, caller, { list, params: new URLSearchParams(dates) }, process.stdout).catch(
    (error: unknown) => {
      // A reader such as `head` has had all that it wants.
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
    },
  );
}
