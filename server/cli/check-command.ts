import { checkBooks } from '../operations/invariants/check-books.ts';
import { listActiveOrgs } from '../orgs/org.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

export async function checkCommand(lifetime: Lifetime): Promise<void> {
  const app = await joinApp(lifetime);
  const orgs = await listActiveOrgs(app);
  if (orgs.length === 0) console.log('There is no organization to check.');
  for (const org of orgs) {
    const breaches = await checkBooks(app, org);
    if (breaches.length === 0) console.log(`${org.slug}: the books add up.`);
    for (const { rule, ids } of breaches) {
      process.exitCode = 1;
      for (const id of ids) console.log(`${org.slug}: ${rule}: ${id}`);
    }
  }
}
