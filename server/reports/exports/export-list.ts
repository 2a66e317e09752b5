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
import { contributionCsv } from './contribution-csv.ts';
import { BYTE_ORDER_MARK, csvLines } from './csv.ts';
import type { CsvLines, Source } from './csv-lines.ts';
import { installmentCsv } from './installment-csv.ts';
import { journalCsv } from './journal-csv.ts';
import { payoutCsv } from './payout-csv.ts';
import { personCsv } from './person-csv.ts';
import { planCsv } from './plan-csv.ts';
import { submissionCsv } from './submission-csv.ts';

const EXPORTS: Record<ListName, { schema: z.ZodObject; csv: (source: Source, filter: object) => CsvLines }> =
  {
    plans: { schema: planFilter, csv: planCsv },
    installments: { schema: installmentFilter, csv: installmentCsv },
    contributions: { schema: contributionFilter, csv: contributionCsv },
    submissions: { schema: submissionFilter, csv: submissionCsv },
    payouts: { schema: payoutFilter, csv: payoutCsv },
    journal: { schema: journalFilter, csv: journalCsv },
    people: { schema: personFilter, csv: personCsv },
  };

/** A screen ignores a filter that it cannot read. A file must not, since nothing in it shows what was left out. */
function readFilter(list: ListName, params: URLSearchParams): FilterValues {
  const { given, refused } = filterFromParams(EXPORTS[list].schema.strict(), params);
  if (refused.length > 0)
    throw new AppError('invalid', `These filters are not valid: ${refused.join(', ')}.`);
  return given;
}

async function* csvOf(csv: CsvLines, { stopping, progress }: App): AsyncIterable<string> {
  let lineCount = 0;
  let hasBegun = false;
  try {
    for await (const lines of csv) {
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
    const csv = EXPORTS[list].csv({ db, org, today: todayAt(app, org), providers: app.providers }, filter);
    return pipeline(csvOf(csv, app), destination, { end: false });
  });
}
