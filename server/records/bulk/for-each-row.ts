import type { BulkResult } from '../../../shared/payments/plan-change-schemas.ts';
import { AppError } from '../../platform/errors.ts';

export interface NamedRow {
  id: string;
  name: string;
}

export function allFound<Row>(ids: string[], rows: Row[]): Row[] {
  if (rows.length < new Set(ids).size)
    throw new AppError('not_found', 'Some of these rows do not exist. Nothing was done.');
  return rows;
}

/**
 * Acts on each row separately. A row that is refused with an `AppError` is reported as skipped, and the rest go ahead.
 */
export async function forEachRow<Row extends NamedRow>(
  rows: Row[],
  act: (row: Row) => Promise<unknown>,
): Promise<BulkResult> {
  const skipped: BulkResult['skipped'] = [];
  for (const row of rows) {
    await act(row).catch((error: unknown) => {
      if (!(error instanceof AppError)) throw error;
      skipped.push({ id: row.id, name: row.name, reason: error.message });
    });
  }
  return { done: rows.length - skipped.length, skipped };
}
