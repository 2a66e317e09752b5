import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const BankLines = defineTable('bank_lines', {
  id: column.uuid,
  orgId: column.uuid,
  bookedOn: column.date,
  amountCents: column.cents,
  currency: column.currency,
  /** The bank's own id for it, if the file has one. */
  bankId: nullable(column.text),
  /** The payer's name, their reference and whatever the bank adds. Null once its payer is erased. */
  wording: nullable(column.text),
  reviewItemId: nullable(column.uuid),
  /** The payment that staff had recorded already. Beside a review item, it is only suspected to be the same. */
  recordedAsId: nullable(column.uuid),
  createdAt: column.instant,
});
export type BankLine = RowOf<typeof BankLines>;

/** Money in, as a statement shows it. */
export type Line = Pick<BankLine, 'bookedOn' | 'amountCents' | 'currency' | 'bankId' | 'wording'>;
