import { IMPORT_KINDS, type ImportKindName } from '../../shared/imports/imports.ts';
import { assertPermitted, type Caller } from '../orgs/org.ts';
import { statementKind } from './bank-statements/statement-kind.ts';
import { giftsKind } from './gifts/gifts-kind.ts';
import type { ImportKind } from './kind.ts';
import { plansKind } from './plans/plans-kind.ts';

export const KINDS: Record<ImportKindName, ImportKind> = {
  plans: plansKind,
  gifts: giftsKind,
  statement: statementKind,
};

export function assertMayImport(caller: Caller, kind: ImportKindName): void {
  for (const permission of IMPORT_KINDS[kind].needs) assertPermitted(caller, permission);
}
