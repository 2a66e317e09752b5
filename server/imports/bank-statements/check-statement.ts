import type { ImportView } from '../../../shared/imports/import-schemas.ts';
import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { judgeLines, type LineJudgment } from '../../incoming/bank-statements/judge-lines.ts';
import { readMatchContext } from '../../incoming/bank-statements/read-match-context.ts';
import type { App } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { UnreadableFile } from '../../platform/sheets/sheet.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import type { Entry, Findings, Job, Setting } from '../kind.ts';
import { counted, namedLines } from '../wording.ts';
import type { StatementRow } from './read-statement-line.ts';

/** Gives each row its judgment. It takes those that were imported before too, since each uses up one earlier line. */
export async function checkStatement(
  app: App,
  { org }: Setting,
  entries: Entry<StatementRow>[],
): Promise<Findings> {
  if (entries.length > IMPORT_LIMITS.statementPayments)
    throw new UnreadableFile(
      `The statement has more than ${counted(IMPORT_LIMITS.statementPayments, 'payment')} in. Export a shorter period.`,
    );
  const rows = entries.map(({ row }) => row);
  await visitInTurns(judgeLines(rows, await readMatchContext(app, org, rows)), (judgment) =>
    Object.assign(judgment.line, { judgment }),
  );

  const linesOf = (outcome: LineJudgment['outcome']): number[] =>
    entries.filter(({ row }) => row.judgment?.outcome === outcome).map(({ line }) => line);
  const [payouts, recorded, certain, doubtful] = [
    linesOf('payout'),
    linesOf('recorded'),
    linesOf('certain'),
    linesOf('doubtful'),
  ];
  const notes = [
    payouts.length > 0 &&
      `${counted(payouts.length, 'row is', 'rows are')} left out as a provider’s payout: ${namedLines(payouts)}.`,
    recorded.length > 0 &&
      `${counted(recorded.length, 'payment is', 'payments are')} in the books already, and will not count again: ${namedLines(recorded)}.`,
    certain.length > 0 &&
      `${counted(certain.length, 'payment is', 'payments are')} certain, and will be posted.`,
    doubtful.length > 0 && `${counted(doubtful.length, 'payment')} will wait in the review queue.`,
  ];
  return {
    knownLines: linesOf('known'),
    skippedLines: payouts,
    problems: [],
    obstacles: [],
    notes: notes.filter((note) => note !== false),
  };
}

/** Where an import's lines stand now. */
export async function summarizeStatement({ db }: App, { org, record }: Job): Promise<ImportView['summary']> {
  const { posted, waiting, dismissed, recorded } = await queryOne<
    Record<'posted' | 'waiting' | 'dismissed' | 'recorded', number>
  >(
    db,
    sql`select count(*) filter (where r.status = 'posted') as posted,
               count(*) filter (where r.status = 'waiting' and r.reason is not null) as waiting,
               count(*) filter (where r.status = 'dismissed') as dismissed, count(*) filter (where r.id is null) as recorded
        from imported_rows i join bank_lines l on l.id = i.subject_id left join review_items r on r.id = l.review_item_id
        where i.org_id = ${org.id} and i.import_id = ${record.id}`,
  );
  const sentences = [
    posted > 0 && `${counted(posted, 'payment is', 'payments are')} posted.`,
    waiting > 0 && `${counted(waiting, 'waits', 'wait')} in the review queue.`,
    dismissed > 0 && `${counted(dismissed, 'was', 'were')} dismissed.`,
    recorded > 0 && `${counted(recorded, 'was', 'were')} in the books already.`,
  ].filter((sentence) => sentence !== false);
  return { text: sentences.join(' '), waitingCount: waiting };
}
