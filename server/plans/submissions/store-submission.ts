import type { Cents } from '../../../shared/platform/money.ts';
import type { Transaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { type Submission, Submissions } from './tables.ts';

export function storeSubmission({ db }: Transaction, submission: Submission): Promise<void> {
  return insertRows(db, Submissions, [submission]);
}

/** Updates the order's total on a submission when staff change the total of its plan. */
export function changeOrderTotal(
  { db }: Transaction,
  orgId: string,
  id: string,
  totalAmountCents: Cents,
): Promise<void> {
  return updateRows(db, Submissions, [{ id, orgId, totalAmountCents }]);
}
