import { LIMITS } from '../../../shared/platform/limits.ts';
import type { LineJudgment } from '../../incoming/bank-statements/judge-lines.ts';
import type { StatementLine } from '../../incoming/bank-statements/tables.ts';
import type { Cells } from '../cells.ts';
import type { Setting } from '../kind.ts';
import type { StatementField } from './statement-columns.ts';

export interface StatementRow extends StatementLine {
  /** Set by the check, which sees the whole statement. */
  judgment?: LineJudgment;
}

const BALANCE =
  /^(?:(?:opening|closing|beginning|starting|ending) balance|balance (?:brought|carried) forward)\b/i;
const INTEREST = /^(?:(?:gross|net|credit|bank) )?interest(?: (?:paid|payment|earned|credit))?\b[^\p{L}]*$/iu;
const DEBIT = /^(?:debit|dbit|dr|d)$/i;
const UNBOOKED = /^(?:pending|declined|reverted|failed|cancell?ed)$/i;

export function readStatementLine(
  cells: Cells<StatementField>,
  { today }: Setting,
): { row: StatementRow } | { skip: string } | null {
  const text = (field: StatementField): string => cells.text(field, LIMITS.longText) ?? '';
  const parts = [...new Set([text('name'), text('description'), text('reference')])];
  const wording = parts
    .filter(Boolean)
    .join(' ')
    .slice(0, LIMITS.shortText)
    .replace(/\p{Cs}/u, '');
  if (BALANCE.test(wording)) return { skip: 'a balance' };
  if (UNBOOKED.test(text('status')) || UNBOOKED.test(text('date'))) return { skip: 'not booked by the bank' };

  const currency = cells.currency('currency', ['amount', 'money_in', 'money_out']);
  const [inCents, outCents] = [cells.amount('money_in', currency), cells.amount('money_out', currency)];
  if (inCents && outCents) return cells.refuse('money_out', 'is money out, on a row that also has money in');
  // Beside those two columns, an amount may have no sign.
  if (outCents) return { skip: 'money out' };
  const amountCents = inCents ?? cells.amount('amount', currency) ?? outCents;
  if (amountCents === null) return cells.isFaulty() ? null : { skip: 'having no amount' };
  if (amountCents <= 0 || (!inCents && DEBIT.test(text('type')))) return { skip: 'money out' };
  if (text('type') === 'INT' || INTEREST.test(wording)) return { skip: 'interest' };

  const bookedOn = cells.date('date') ?? cells.lacks('date', 'The date');
  if (!bookedOn) return null;
  if (bookedOn > today) return { skip: 'dated in the future' };
  return {
    row: { bookedOn, amountCents, currency, wording, bankId: cells.text('bank_id', LIMITS.shortText) },
  };
}
