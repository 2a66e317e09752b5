import { referenceKey } from '../../../shared/incoming/bank-reference.ts';
import { REVIEW_REASONS } from '../../../shared/payments/review.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import type { LineJudgment } from '../../incoming/bank-statements/judge-lines.ts';
import {
  holdUnpostedLines,
  postCertainLines,
  storeStatementLines,
} from '../../incoming/bank-statements/store-statement-lines.ts';
import { newId } from '../../platform/ids.ts';
import { isOfx, openOfx } from '../../platform/sheets/open-ofx.ts';
import type { ImportKind } from '../kind.ts';
import { checkStatement, summarizeStatement } from './check-statement.ts';
import { readStatementLine, type StatementRow } from './read-statement-line.ts';
import { STATEMENT_FIELDS, type StatementField } from './statement-columns.ts';

const TOTALS: Partial<Record<LineJudgment['outcome'], string>> = {
  certain: 'to post',
  doubtful: 'to review',
};

function judgmentOf({ judgment }: StatementRow): LineJudgment {
  if (!judgment) throw new Error('A line of a statement was not judged.');
  return judgment;
}

function describeJudgment({ reason, candidates: [best], recordedAs }: LineJudgment): string {
  if (reason) return `Review: ${REVIEW_REASONS[reason].toLowerCase()}`;
  if (best?.plan) return `Post to ${best.plan.donorName ?? best.plan.donorEmail}, ${best.plan.name}`;
  return `Nothing: recorded already for ${recordedAs?.personName ?? 'its payer'}`;
}

export const statementKind: ImportKind<StatementField, StatementRow> = {
  fields: STATEMENT_FIELDS,
  formats: [],
  open: async (bytes) => (isOfx(bytes) ? [await openOfx(bytes)] : null),
  needs: [['date'], ['amount', 'money_in'], ['description', 'name', 'reference']],
  read: readStatementLine,
  // Never by the id alone, which some banks give to each of two equal payments.
  identify: ({ bookedOn, amountCents, currency, wording, bankId }) => ({
    likeness: [bookedOn, amountCents, currency, referenceKey(wording ?? ''), bankId],
  }),
  check: (app, setting, _unseen, all) => checkStatement(app, setting, all),

  headers: ['On the statement', 'Date', 'What happens', 'Amount'],
  show(row, { org }) {
    const { money, date } = formatsOf(org.locale, row.currency);
    return [row.wording ?? '', date(row.bookedOn), describeJudgment(judgmentOf(row)), money(row.amountCents)];
  },
  moneyOf: (row) => ({ ...row, label: TOTALS[judgmentOf(row).outcome] ?? 'recorded already' }),
  toJson: ({ bookedOn, amountCents, currency, wording, judgment }) => ({
    date: bookedOn,
    amountCents,
    currency,
    wording,
    outcome: judgment?.outcome ?? null,
    reason: judgment?.reason ?? null,
    planId: judgment?.outcome === 'certain' ? judgment.candidates[0]?.plan?.id : null,
  }),

  weightOf: () => 24,
  async store(tx, { org }, entries) {
    const lines = entries.map(({ key, row }) => ({ key, subjectId: newId(), judgment: judgmentOf(row) }));
    await storeStatementLines(
      tx,
      org,
      new Map(lines.map(({ subjectId, judgment }) => [subjectId, judgment])),
    );
    return lines.map(({ key, subjectId }) => ({ key, subjectId }));
  },
  finish: (app, { org, record }) => postCertainLines(app, { org, actor: record.actor }),
  afterwards: (tx, { org }) => holdUnpostedLines(tx, org),
  summarize: summarizeStatement,
};
