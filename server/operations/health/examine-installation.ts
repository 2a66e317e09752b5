import { holdReason } from '../../orgs/installation/hold.ts';
import { listAwakeOrgs } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { examineDatabase, examineSchema } from './examine-database.ts';
import { examineOrg } from './examine-org.ts';
import { examineAddress, examineMail, examineSecret } from './examine-settings.ts';
import { type Finding, findingsOn } from './diagnosis.ts';

/** Only reads: it migrates nothing, charges nothing and sends no mail. */
export async function* examineInstallation(app: App): AsyncGenerator<Finding> {
  yield* await examineDatabase(app);
  const schema = await examineSchema(app);
  yield schema;
  yield await examineMail(app);
  // The rest reads tables that may not be there.
  if (schema.level !== 'ok') return;

  yield* await examineSecret(app);
  yield* await examineAddress(app);
  const hold = await holdReason(app);
  if (hold) yield findingsOn('Hold').problem(hold);

  const orgs = await listAwakeOrgs(app);
  if (orgs.length === 0)
    yield findingsOn('Setup').warning(
      'There is no organization. `pledgeline serve` prints a link to make one.',
    );
  for (const org of orgs) {
    if (app.stopping.aborted) {
      yield findingsOn(org.slug).problem('Stopped before this organization was examined.');
      return;
    }
    yield* await examineOrg(app, org);
  }
}
