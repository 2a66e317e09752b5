import { UniqueConstraintViolationException } from '@mikro-orm/postgresql';
import type { Classification, ClassificationDraft } from '../../shared/schemas/org.ts';
import { recordAudit } from '../audit/audit-log.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import type { Caller } from './org.ts';
import { Categories, Funds } from './tables.ts';

/** Funds say where money goes, and categories what kind it is. Both are named lists that behave alike. */
const TABLES = { fund: Funds, category: Categories };

export type ClassificationKind = keyof typeof TABLES;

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

export async function ownsClassification(
  { db }: App,
  { org }: Caller,
  kind: ClassificationKind,
  id: string,
): Promise<boolean> {
  return (await db.count(TABLES[kind], { orgId: org.id, id })) > 0;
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
        await tx.db.insert(TABLES[kind], { id, orgId: org.id, name, archived, createdAt: tx.clock.now() });
      } else if ((await tx.db.nativeUpdate(TABLES[kind], { id, orgId: org.id }, { name, archived })) === 0) {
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
