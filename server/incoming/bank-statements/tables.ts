import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const BankLines = defineTable('bank_lines', {
  id: column.uuid,
  orgId: column.uuid,
  bookedOn: column.date,
  amountCents: column.cents,
  currency: column.currency,
  /** The bank's own id for the line, if the file has one. */
  bankId: nullable(column.text),
  /** The payer's name, their reference and whatever the bank adds. Null once its payer is erased. */
  wording: nullable(column.text),
  reviewItemId: nullable(column.uuid),
  /**
   * The contribution that staff had already recorded for this money. If the line also has a review item, the match is
   * only suspected.
   */
  recordedAsId: nullable(column.uuid),
  createdAt: column.instant,
});
export type BankLine = RowOf<typeof BankLines>;

/** One incoming payment, as a bank statement shows it. */
export type StatementLine = Pick<BankLine, 'bookedOn' | 'amountCents' | 'currency' | 'bankId' | 'wording'>;
