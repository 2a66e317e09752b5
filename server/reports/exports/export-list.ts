import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { z } from 'zod';
import { journalFilter } from '../../../shared/accounting/xero-schemas.ts';
import { payoutFilter } from '../../../shared/payments/payout-schemas.ts';
import { contributionFilter } from '../../../shared/plans/contribution-schemas.ts';
import { installmentFilter } from '../../../shared/plans/installment-list-schemas.ts';
import { planFilter } from '../../../shared/plans/plan-schemas.ts';
import { submissionFilter } from '../../../shared/plans/submission-schemas.ts';
import { filterFromParams, type FilterValues } from '../../../shared/platform/filter-params.ts';
import { LIST_PERMISSIONS, type ListName } from '../../../shared/reports/lists.ts';
import { personFilter } from '../../../shared/reports/person-list-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { assertPermitted, type Caller, todayAt } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { inSnapshot } from '../../platform/snapshot.ts';
import { contributionSheet } from './contribution-csv.ts';
import { BYTE_ORDER_MARK, csvLines } from './csv.ts';
import { installmentSheet } from './installment-csv.ts';
import { journalSheet } from './journal-csv.ts';
import { payoutSheet } from './payout-csv.ts';
import { personSheet } from './person-csv.ts';
import { planSheet } from './plan-csv.ts';
import type { Sheet, Source } from './csv-lines.ts';
import { submissionSheet } from './submission-csv.ts';

const EXPORTS: Record<ListName, { schema: z.ZodObject; sheet: (source: Source, filter: object) => Sheet }> = {
  plans: { schema: planFilter, sheet: planSheet },
  installments: { schema: installmentFilter, sheet: installmentSheet },
  contributions: { schema: contributionFilter, sheet: contributionSheet },
  submissions: { schema: submissionFilter, sheet: submissionSheet },
  payouts: { schema: payoutFilter, sheet: payoutSheet },
  journal: { schema: journalFilter, sheet: journalSheet },
  people: { schema: personFilter, sheet: personSheet },
};

/** A screen ignores a filter that it cannot read. A file must not, since nothing in it shows what was left out. */
function readFilter(list: ListName, params: URLSearchParams): FilterValues {
  const { given, refused } = filterFromParams(EXPORTS[list].schema.strict(), params);
  if (refused.length > 0)
    throw new AppError('invalid', `These filters are not valid: ${refused.join(', ')}.`);
  return given;
}

async function* csvOf(sheet: Sheet, { stopping, progress }: App): AsyncIterable<string> {
  let lineCount = 0;
  let hasBegun = false;
  try {
    for await (const lines of sheet) {
      if (stopping.aborted) throw new AppError('unavailable', 'The export was stopped before its end.');
      yield (hasBegun ? '' : BYTE_ORDER_MARK) + csvLines(lines);
      hasBegun = true;
      progress?.('Lines written', (lineCount += lines.length));
    }
  } catch (error) {
    // What has reached a file cannot be taken back, so the file itself says that it is not whole.
    if (hasBegun) yield csvLines([['INCOMPLETE: this export failed before its end. Do not use it.']]);
    throw error;
  }
}

/** Writes every matching row, as of one moment and no faster than `destination` takes them. It is left open. */
export async function exportList(
  app: App,
  caller: Caller,
  { list, params }: { list: ListName; params: URLSearchParams },
  destination: Writable,
): Promise<void> {
  assertPermitted(caller, 'data.export');
  assertPermitted(caller, LIST_PERMISSIONS[list]);
  const { org, actor } = caller;
  const filter = readFilter(list, params);

  // The log is permanent, and a search is usually someone's name.
  const details = { list, filter: { ...filter, search: filter.search === undefined ? undefined : true } };
  await inTransaction(app, (tx) =>
    recordAudit(tx, [{ orgId: org.id, actor, action: 'org.list_exported', subjectId: org.id, details }]),
  );
  await inSnapshot(app, ({ db }) => {
    const sheet = EXPORTS[list].sheet(
      { db, org, today: todayAt(app, org), providers: app.providers },
      filter,
    );
    return pipeline(csvOf(sheet, app), destination, { end: false });
  });
}
