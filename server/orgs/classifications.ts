import { UniqueConstraintViolationException } from '@mikro-orm/postgresql';
import type { Classification, ClassificationDraft } from '../../shared/orgs/org-schemas.ts';
import { type App, inTransaction, type Transaction } from '../platform/app.ts';
import { query, sql, type Database } from '../platform/database/sql.ts';
import type { RowOf } from '../platform/database/table.ts';
import { AppError, type FieldErrors } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';
import { Campaigns, Categories, Funds } from './tables.ts';

/**
 * A fund says where money goes, a category what kind of money it is, and a campaign what raised it. The three lists
 * behave alike.
 */
const TABLES = { fund: Funds, category: Categories, campaign: Campaigns };

export type ClassificationKind = keyof typeof TABLES;

type Row = RowOf<typeof Funds>;

interface Writer {
  add: (db: Database, row: Row) => Promise<unknown>;
  change: (
    db: Database,
    which: Pick<Row, 'id' | 'orgId'>,
    to: Pick<Row, 'name' | 'archived'>,
  ) => Promise<number>;
}

/**
 * Each write spells out its table, because table-owners.test.ts reads the source to find which domain writes to which
 * table.
 */
const WRITERS: Record<ClassificationKind, Writer> = {
  fund: {
    add: (db, row) => db.insert(Funds, row),
    change: (db, which, to) => db.nativeUpdate(Funds, which, to),
  },
  category: {
    add: (db, row) => db.insert(Categories, row),
    change: (db, which, to) => db.nativeUpdate(Categories, which, to),
  },
  campaign: {
    add: (db, row) => db.insert(Campaigns, row),
    change: (db, which, to) => db.nativeUpdate(Campaigns, which, to),
  },
};

export async function listClassifications(
  { db }: App,
  { org }: Caller,
  kind: ClassificationKind,
): Promise<Classification[]> {
  const all = await db.find(TABLES[kind], { orgId: org.id });
  return all.sort(
    (a, b) => Number(a.archived) - Number(b.archived) || a.name.localeCompare(b.name, org.locale),
  );
}

export type Filing = Partial<Record<`${ClassificationKind}Id` | 'softCreditPersonId', string | null>>;

/** Returns an error message, keyed by field, for each id that does not exist in this organization. */
export async function filingProblems({ db }: App, { org }: Caller, filing: Filing): Promise<FieldErrors> {
  const problems: FieldErrors = {};
  for (const kind of ['fund', 'category', 'campaign'] as const) {
    const id = filing[`${kind}Id`];
    if (id && (await db.count(TABLES[kind], { orgId: org.id, id })) === 0)
      problems[`${kind}Id`] = `That ${kind} does not exist.`;
  }
  const credited = filing.softCreditPersonId;
  if (credited) {
    const found = await query(
      db,
      sql`select from people where org_id = ${org.id} and id = ${credited} and merged_into_id is null and erased_at is null`,
    );
    if (found.length === 0) problems.softCreditPersonId = 'That person does not exist.';
  }
  return problems;
}

export async function saveClassification(
  app: App,
  { org, actor }: Caller,
  kind: ClassificationKind,
  draft: ClassificationDraft,
): Promise<Classification> {
  const { id = newId(), name, archived } = draft;
  try {
    await inTransaction(app, async (tx) => {
      if (!draft.id) {
        await WRITERS[kind].add(tx.db, { id, orgId: org.id, name, archived, createdAt: tx.clock.now() });
      } else if ((await WRITERS[kind].change(tx.db, { id, orgId: org.id }, { name, archived })) === 0) {
        throw new AppError('not_found', `That ${kind} does not exist.`);
      }
      await recordAudit(tx, [
        { orgId: org.id, actor, action: `${kind}.saved`, subjectId: id, details: { name, archived } },
      ]);
    });
  } catch (error) {
    if (!(error instanceof UniqueConstraintViolationException)) throw error;
    const message = `There is already a ${kind} named “${name}”.`;
    throw new AppError('conflict', message, { name: message });
  }
  return { id, name, archived };
}

/** Adds a fund for each of these names, unless one with that name exists already. */
export async function addFunds(tx: Transaction, { org, actor }: Caller, names: string[]): Promise<void> {
  const added = await query<{ id: string; name: string }>(
    tx.db,
    sql`insert into funds (org_id, name, created_at)
        select ${org.id}, name, ${tx.clock.now()} from unnest(${names}::text[]) name order by lower(name)
        on conflict do nothing returning id, name`,
  );
  await recordAudit(
    tx,
    added.map(({ id, name }) => ({
      orgId: org.id,
      actor,
      action: 'fund.saved',
      subjectId: id,
      details: { name, archived: false },
    })),
  );
}
