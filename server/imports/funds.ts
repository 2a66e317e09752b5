import { IMPORT_LIMITS } from '../../shared/imports/imports.ts';
import { addFunds } from '../orgs/classifications.ts';
import { Funds, type Organization } from '../orgs/tables.ts';
import type { App, Transaction } from '../platform/app.ts';
import type { Findings, Job } from './kind.ts';
import { counted, quoted } from './wording.ts';

type Filed = { fund: string | null }[];

async function sortFunds(
  { db }: App,
  org: Organization,
  rows: Filed,
): Promise<{ ids: Map<string, string>; unknown: string[] }> {
  const ids = new Map(
    (await db.find(Funds, { orgId: org.id })).map(({ id, name }) => [name.toLowerCase(), id]),
  );
  const unknown = new Map<string, string>();
  for (const { fund } of rows)
    if (fund && !ids.has(fund.toLowerCase()) && !unknown.has(fund.toLowerCase()))
      unknown.set(fund.toLowerCase(), fund);
  return { ids, unknown: [...unknown.values()] };
}

export async function checkFunds(
  app: App,
  org: Organization,
  rows: Filed,
): Promise<Pick<Findings, 'notes' | 'obstacles'>> {
  const { unknown } = await sortFunds(app, org, rows);
  const named = `${unknown.slice(0, 10).map(quoted).join(', ')}${unknown.length > 10 ? ' and others' : ''}`;
  if (unknown.length > IMPORT_LIMITS.newFunds)
    return {
      notes: [],
      obstacles: [
        `The file names more than ${IMPORT_LIMITS.newFunds} new funds, such as ${named}. Check the column for funds.`,
      ],
    };
  return {
    obstacles: [],
    notes: unknown.length > 0 ? [`${counted(unknown.length, 'fund')} will be added: ${named}.`] : [],
  };
}

export async function storeFunds(
  tx: Transaction,
  { org, record }: Job,
  rows: Filed,
): Promise<(fund: string | null) => string | null> {
  const { unknown } = await sortFunds(tx, org, rows);
  await addFunds(tx, { org, actor: record.actor }, unknown);
  const { ids } = await sortFunds(tx, org, []);
  return (fund) => ids.get(fund?.toLowerCase() ?? '') ?? null;
}
