// What the filters and replies of the long lists have in common.
import { z } from 'zod';
import { LIMITS } from './limits.ts';
import { chosenDate, currency, id, paging, text } from './value-schemas.ts';

/** `none` finds the rows that are filed under nothing. */
const filedUnder = z.union([id, z.literal('none')]).optional();

/** What narrows a report, and so every list that its figures lead to. Both dates are included. */
export const scope = z.object({
  from: chosenDate.optional(),
  to: chosenDate.optional(),
  formId: id.optional(),
  fundId: filedUnder,
  categoryId: filedUnder,
  campaignId: filedUnder,
  currency: currency.optional(),
});
export type Scope = z.output<typeof scope>;

/** For a report of how things stand today. */
export const undatedScope = scope.omit({ from: true, to: true });

export const sortDirection = z.enum(['asc', 'desc']);
export type SortDirection = z.output<typeof sortDirection>;

export const searching = paging.extend({ search: text(LIMITS.name).optional() });

/** A filter that is either on or absent. */
export const flag = z.literal(true).optional();

/** `total` is null far from the end of a long list, which only its `totals` procedure counts. */
export interface LongPage<Row> {
  rows: Row[];
  total: number | null;
}

export function longPageOf<Row extends z.ZodType>(
  row: Row,
): z.ZodObject<{ rows: z.ZodArray<Row>; total: z.ZodNullable<z.ZodInt> }> {
  return z.object({ rows: z.array(row), total: z.int().nullable() });
}

/** The rows of a filtered list that are in one currency. Each list adds its own sums. */
export const currencyTotal = z.object({ currency, count: z.int() });
