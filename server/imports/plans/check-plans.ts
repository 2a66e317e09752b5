import type { ImportProblem } from '../../../shared/imports/import-schemas.ts';
import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { addMonths } from '../../../shared/platform/calendar.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { currentAccounts } from '../../orgs/gateway-accounts.ts';
import type { Organization } from '../../orgs/tables.ts';
import { peopleAt } from '../../people/match-people.ts';
import type { App } from '../../platform/app.ts';
import { lookUpInBatches } from '../../platform/database/in-batches.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { checkFunds } from '../funds.ts';
import type { Entry, Findings, Setting } from '../kind.ts';
import { noteNameless, personIdsOf } from '../payers.ts';
import { counted, namedLines } from '../wording.ts';
import type { PlanRow } from './read-plan.ts';

type Entries = Entry<PlanRow>[];

export async function checkPlans(
  app: App,
  { org, today }: Setting,
  unseen: Entries,
  all: Entries,
): Promise<Findings> {
  const mirrored = await findMirrored(app, org, unseen);
  const entries = unseen.filter(({ line }) => !mirrored.has(line));
  const rows = entries.map(({ row }) => row);
  const { notes, obstacles } = await checkFunds(app, org, rows);
  notes.push(...noteNameless(rows));

  const connected = (await currentAccounts(app, org)).map(({ provider }) => provider);
  for (const provider of new Set(
    rows.map(({ subscription, method }) => (subscription ?? method)?.provider),
  )) {
    if (provider && !connected.includes(provider))
      obstacles.push(
        `Connect ${providerNamed(app, provider).title} in Settings first: the file names payment methods or subscriptions there.`,
      );
  }
  if (
    rows.reduce((sum, { installmentCount }) => sum + (installmentCount ?? 1), 0) > IMPORT_LIMITS.installments
  )
    obstacles.push(
      `The file comes to more than ${counted(IMPORT_LIMITS.installments, 'installment')}. Split it, and import each part.`,
    );

  const held = entries.filter(({ row }) => row.isHeld).map(({ line }) => line);
  const similar = await findSimilar(app, org, entries, all);
  const twins = similar.filter(({ entry, isNamesake }) => isNamesake && !entry.row.subscription);
  for (const { entry } of twins) entry.row.isHeld = true;
  const yearAgo = addMonths(today, -12);
  const warnings = [
    ...warn(
      twins.map(({ entry }) => entry),
      (lines) =>
        `The payer already has a running plan of this name, and would pay both: ${lines}. These stay paused, even once the import is activated. Resume any that is another plan.`,
    ),
    ...warn(
      similar.filter(({ entry }) => !entry.row.isHeld).map(({ entry }) => entry),
      (lines) =>
        `The payer already has a running plan like this, and would pay both: ${lines}. Remove any that is the same plan.`,
    ),
    ...warn(
      entries.filter(({ row }) => row.timing.firstDueDate < yearAgo),
      (lines) => `The next due date is more than a year ago, so it may be mistyped or misread: ${lines}.`,
    ),
  ];
  if (held.length > 0)
    notes.push(
      `Paused or failing in the old system, and left paused until you resume each: ${namedLines(held)}.`,
    );
  if (rows.some(({ subscription }) => subscription))
    notes.push(
      'Each subscription’s amount and schedule are read from its provider during the import, and may differ from the file’s.',
    );
  return {
    knownLines: [...mirrored],
    problems: await findBorrowedMethods(app, org, entries),
    obstacles,
    warnings,
    notes,
  };
}

async function findMirrored({ db }: App, org: Organization, entries: Entries): Promise<Set<number>> {
  const found = await lookUpInBatches(
    entries.flatMap(({ row }) => row.subscription?.id ?? []),
    (ids) =>
      query<{ id: string }>(
        db,
        sql`select gateway_subscription_id as id from provider_subscriptions
            where org_id = ${org.id} and gateway_subscription_id = any (${ids}) and payment_plan_id is not null`,
      ),
  );
  const ids = new Set(found.map(({ id }) => id));
  return new Set(entries.filter(({ row }) => ids.has(row.subscription?.id ?? '')).map(({ line }) => line));
}

function warn(entries: Entries, wording: (lines: string) => string): string[] {
  return entries.length > 0 ? [wording(namedLines(entries.map(({ line }) => line)))] : [];
}

/**
 * A later export of the same plans has other balances and dates, so without ids nothing else would notice it. A plan
 * that has its own row in this file is no other row's.
 */
function findSimilar(
  { db }: App,
  org: Organization,
  entries: Entries,
  all: Entries,
): Promise<{ entry: Entry<PlanRow>; isNamesake: boolean }[]> {
  const keys = new Set(all.map(({ key }) => key));
  return lookUpInBatches(entries, async (batch) => {
    const plans = await query<{ email: string; name: string; amountCents: number; key: string | null }>(
      db,
      sql`select known.email, p.name, p.installment_amount_cents as amount_cents,
                 (select key from imported_rows where import_id = p.import_id and subject_id = p.id)
          from ${peopleAt(
            org.id,
            batch.map(({ row }) => row.email),
          )} join payment_plans p on p.person_id = person.id
          where p.status not in ('completed', 'canceled')`,
    );
    const others = plans.filter(({ key }) => !keys.has(key ?? ''));
    const names = new Set(others.map(({ email, name }) => `${email} ${name.toLowerCase()}`));
    const amounts = new Set(others.map(({ email, amountCents }) => `${email} ${amountCents}`));
    return batch.flatMap((entry) => {
      const { email, planName, amountCents } = entry.row;
      const isNamesake = names.has(`${email} ${planName.toLowerCase()}`);
      return isNamesake || amounts.has(`${email} ${amountCents}`) ? [{ entry, isNamesake }] : [];
    });
  });
}

/** One card on two people's rows is most often a column that was filled down, and would charge one for all. */
async function findBorrowedMethods(app: App, org: Organization, all: Entries): Promise<ImportProblem[]> {
  const entries = all.filter(({ row }) => row.method);
  const personIds = await personIdsOf(
    app,
    org,
    entries.map(({ row }) => row),
  );
  const stored = await lookUpInBatches(entries, (batch) =>
    query<{ id: string; owner: string; customerId: string; isRemoved: boolean }>(
      app.db,
      sql`select m.gateway_method_id as id, m.person_id as owner, m.gateway_customer_id as customer_id, m.removed_at is not null as is_removed
          from payment_methods m join gateway_accounts a on a.id = m.gateway_account_id and a.is_current
          where a.org_id = ${org.id} and m.gateway_method_id = any (${batch.map(({ row }) => row.method?.id)})`,
    ),
  );
  const owners = new Map<string, { owner: string; customerId: string; isRemoved?: boolean; line?: number }>(
    stored.map((each) => [each.id, each]),
  );
  const problems: ImportProblem[] = [];
  await visitInTurns(entries, ({ line, row: { method, email } }) => {
    if (!method) return;
    const owner = personIds.get(email) ?? email;
    const first = owners.get(method.id) ?? { owner, customerId: method.customerId, line };
    owners.set(method.id, first);
    const where = first.line ? `on line ${first.line}` : 'in Pledgeline';
    if (first.isRemoved)
      problems.push({ line, column: null, message: 'The payer has removed this payment method.' });
    else if (first.owner !== owner || first.customerId !== method.customerId)
      problems.push({
        line,
        column: null,
        message: `This payment method is another person’s or another customer’s ${where}.`,
      });
  });
  return problems;
}
