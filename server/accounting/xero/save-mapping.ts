import { type XeroSettings, clearingAccountOf } from '../../../shared/accounting/xero-schemas.ts';
import { listAccounts } from '../../orgs/gateway-accounts.ts';
import type { Caller } from '../../orgs/org.ts';
import { Funds } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError, type FieldErrors, refuseProblems } from '../../platform/errors.ts';
import { auditXero } from './connect-xero.ts';
import { queueAllXeroRecords, queueFailures } from './records.ts';
import { requestSync } from './request-sync.ts';
import type { XeroConnection } from './tables.ts';
import { isStartFixed, stageOf } from './view-xero.ts';

/** Saves the start date and the chosen accounts. A change of account applies only to what is sent afterwards. */
export function saveMapping(app: App, caller: Caller, settings: XeroSettings): Promise<void> {
  const { org } = caller;
  const { startsOn, ...mapping } = settings;
  return inTransaction(app, async (tx) => {
    const [connection] = await query<XeroConnection>(
      tx.db,
      sql`select * from xero_connections where org_id = ${org.id} for no key update`,
    );
    if (!connection || !['mapping', 'syncing'].includes(stageOf(tx, connection)))
      throw new AppError('not_found', 'There is no such connection. Connect Xero first.');
    refuseProblems(await problemsWith(tx, caller, connection, settings));

    await query(
      tx.db,
      sql`update xero_connections set mapping = ${JSON.stringify(mapping)}, starts_on = ${startsOn}, next_sync_at = ${tx.clock.now()},
            lease_id = null
          where org_id = ${org.id}`,
    );
    await (startsOn === connection.startsOn ? queueFailures : queueAllXeroRecords)(tx, org.id);
    await auditXero(tx, caller, 'xero.accounts_chosen', settings);
    await requestSync(tx, org.id);
  });
}

async function problemsWith(
  app: App,
  { org }: Caller,
  connection: XeroConnection,
  settings: XeroSettings,
): Promise<Partial<FieldErrors>> {
  const problems: Partial<FieldErrors> = {};
  const check = (field: string, id: string | null, use: 'takesLines' | 'takesPayments'): void => {
    if (connection.chart.find((account) => account.id === id)?.[use]) return;
    problems[field] =
      use === 'takesLines'
        ? 'Choose an account that an invoice can use.'
        : 'Choose an account that takes payments.';
  };
  for (const role of ['income', 'coveredFees', 'holding'] as const) check(role, settings[role], 'takesLines');

  const fundIds = new Set((await app.db.find(Funds, { orgId: org.id })).map(({ id }) => id));
  for (const [fundId, accountId] of Object.entries(settings.funds)) {
    if (!fundIds.has(fundId)) throw new AppError('not_found', 'That fund does not exist.');
    check(`funds.${fundId}`, accountId, 'takesLines');
  }
  const used = new Set((await listAccounts(app, org)).map(({ provider }) => provider));
  for (const source of [...app.providers.map(({ name }) => name), 'offline']) {
    const accountId = clearingAccountOf(settings, source);
    if (accountId !== null || used.has(source)) check(source, accountId, 'takesPayments');
  }

  if (settings.startsOn !== connection.startsOn && (await isStartFixed(app, org.id)))
    problems.startsOn = 'The start cannot change once records have gone to Xero.';
  return problems;
}
