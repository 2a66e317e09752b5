import { XeroConnections } from '../../accounting/xero/tables.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { currentAccounts, gatewayOf, webhookUrlOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { redact } from '../../platform/redact.ts';
import { findBreaches } from '../invariants/check-books.ts';
import { type Backlog, readBacklog } from './backlog.ts';
import { type Diagnosis, diagnosesOf } from './diagnosis.ts';

const IS_WORKER_RUNNING = 'Check that a server runs with WORKER_ENABLED, and read its log.';
const SEE_ATTENTION = 'See Needs attention.';

const SIGNS: [key: keyof Backlog, level: Diagnosis['level'], what: string, remedy: string][] = [
  ['overdueCharges', 'problem', 'Plans that should have been charged before today', IS_WORKER_RUNNING],
  ['overdueEmails', 'problem', 'E-mails that have waited for over an hour', IS_WORKER_RUNNING],
  ['unknownAttempts', 'warning', 'Payments whose outcome is not yet known', 'A worker looks them up.'],
  ['failedEmails', 'warning', 'E-mails that could not be sent', SEE_ATTENTION],
  ['failedWebhooks', 'warning', 'Events from providers that could not be processed', SEE_ATTENTION],
];

export async function examineOrg(app: App, org: Organization): Promise<Diagnosis[]> {
  const on = diagnosesOf(org.slug);
  const accounts = await currentAccounts(app, org);
  const diagnoses = accounts.length > 0 ? [] : [on.warning('No payment provider is connected.')];
  for (const account of accounts) diagnoses.push(...(await examineAccount(app, org, account)));

  const xero = await app.db.findOne(XeroConnections, { orgId: org.id });
  if (xero?.lastError) diagnoses.push(on.warning(`The last sync with Xero failed: ${xero.lastError}`));
  if (xero?.tokensEncrypted && !app.config.xeroClient)
    diagnoses.push(
      on.warning('Xero is connected, but nothing is sent without XERO_CLIENT_ID and its secret.'),
    );

  const backlog = await readBacklog(app, org);
  for (const [key, level, what, remedy] of SIGNS)
    if (backlog[key] > 0) diagnoses.push(on[level](`${what}: ${backlog[key]}. ${remedy}`));

  const isSound = (await findBreaches(app, org)).length === 0;
  return [
    ...diagnoses,
    isSound ? on.ok('The books add up.') : on.problem('The books do not add up. Run `pledgeline check`.'),
  ];
}

async function examineAccount(app: App, org: Organization, account: GatewayAccount): Promise<Diagnosis[]> {
  const { ok, warning, problem } = diagnosesOf(org.slug);
  const name = providerNamed(app, account.provider).title;
  if (app.secrets.decrypt(account.secretKeyEncrypted, org.id) === null)
    return [problem(`Its ${name} key cannot be read with this APP_SECRET.`)];

  const identity = await gatewayOf(app, account).identify();
  const diagnoses: Diagnosis[] = [];
  if (identity.kind === 'identified')
    diagnoses.push(ok(`${name} accepts its ${account.livemode ? 'live' : 'test'} key.`));
  else if (identity.kind === 'refused' && identity.reason === 'unauthorized')
    diagnoses.push(problem(`${name} does not accept its key. Enter a new one in Settings.`));
  else diagnoses.push(problem(`${name} could not be asked: ${redact(identity.detail)}`));

  if (!account.webhookSecretEncrypted) {
    const url = webhookUrlOf(app, org, account.provider);
    diagnoses.push(warning(`${name} has no webhook. Add ${url} there, and enter its secret in Settings.`));
  }
  return diagnoses;
}
