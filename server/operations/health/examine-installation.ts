import { holdReason } from '../../orgs/installation/hold.ts';
import { listActiveOrgs } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { type Diagnosis, diagnosesOf } from './diagnosis.ts';
import { examineDatabase, examineSchema } from './examine-database.ts';
import { examineOrg } from './examine-org.ts';
import { examineFrontendUrl, examineMail, examineSecret } from './examine-settings.ts';

/** Only reads: it migrates nothing, charges nothing and sends no mail. */
export async function* examineInstallation(app: App): AsyncGenerator<Diagnosis> {
  yield* await examineDatabase(app);
  const schema = await examineSchema(app);
  yield schema;
  yield await examineMail(app);
  // The rest reads tables that may not be there.
  if (schema.level !== 'ok') return;

  yield* await examineSecret(app);
  yield* await examineFrontendUrl(app);
  const hold = await holdReason(app);
  if (hold) yield diagnosesOf('Hold').problem(hold);

  const orgs = await listActiveOrgs(app);
  if (orgs.length === 0)
    yield diagnosesOf('Setup').warning(
      'There is no organization. `pledgeline serve` prints a link to make one.',
    );
  for (const org of orgs) {
    if (app.stopping.aborted) {
      yield diagnosesOf(org.slug).problem('Stopped before this organization was examined.');
      return;
    }
    yield* await examineOrg(app, org);
  }
}
