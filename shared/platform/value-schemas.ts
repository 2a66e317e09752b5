import { z } from 'zod';
import type { CalendarDate } from './calendar.ts';
import { BAD_EMAIL, isEmail } from './email-address.ts';
import { LIMITS } from './limits.ts';
import { type Cents, CURRENCY_CODES, MAX_AMOUNT_CENTS } from './money.ts';
import { formatPercent } from './percent.ts';

export const id = z.uuid();
export const byId = z.object({ id });

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength, `Use at most ${maxLength} characters.`)
    .refine((value) => !/[\0\p{Surrogate}]/u.test(value), 'Remove the unreadable character.');
}

export function requiredText(maxLength: number, whenEmpty: string): z.ZodString {
  return text(maxLength).min(1, whenEmpty);
}

/** Empty text is stored as null, so that "none" has one spelling. */
export function optionalText(
  maxLength: number,
): z.ZodPipe<
  z.ZodOptional<z.ZodNullable<z.ZodString>>,
  z.ZodTransform<string | null, string | null | undefined>
> {
  return text(maxLength)
    .nullish()
    .transform((value) => (value === '' ? null : (value ?? null)));
}

export function wholeNumber(least: number, most: number): z.ZodInt {
  const message = `Enter a whole number from ${least} to ${most}.`;
  return z.int(message).min(least, message).max(most, message);
}

export const email = text(LIMITS.email).toLowerCase().refine(isEmail, BAD_EMAIL);

export const amountCents = z
  .int('Enter an amount.')
  .min(0, 'The amount cannot be negative.')
  .max(MAX_AMOUNT_CENTS, 'That is more than can be charged.') as z.ZodType<number, number> as z.ZodType<
  Cents,
  number
>;

export const date = z.iso.date('Enter a date.') as z.ZodType<string, string> as z.ZodType<
  CalendarDate,
  string
>;

/** A date that someone chooses. A typo in the year is caught here. */
export const chosenDate = date.refine(
  (value) => value >= '2000-01-01' && value <= '2099-12-31',
  'Enter a date from 2000 to 2099.',
);

export const currency = z.enum(CURRENCY_CODES, `Use one of these currencies: ${CURRENCY_CODES.join(', ')}.`);

export const purpose = z.enum(['gift', 'fee']);
export type Purpose = z.output<typeof purpose>;

export const named = z.object({ id, name: z.string() });

export const paging = z.object({
  page: wholeNumber(1, 1_000_000).default(1),
  pageSize: wholeNumber(1, LIMITS.pageSize).default(25),
});
export type Paging = z.output<typeof paging>;

export interface Page<Row> {
  rows: Row[];
  total: number;
}

export function pageOf<Row extends z.ZodType>(
  row: Row,
): z.ZodObject<{ rows: z.ZodArray<Row>; total: z.ZodInt }> {
  return z.object({ rows: z.array(row), total: z.int() });
}

/** A percentage in hundredths: 2.9% is 290. */
export function basisPoints(least: number, most: number): z.ZodInt {
  const message = `Enter a percentage from ${formatPercent(least)} to ${formatPercent(most)}.`;
  return z.int(message).min(least, message).max(most, message);
}

/** A sum of amounts, which can be more than any one charge. */
export const sumOfCents = z.int().min(0) as z.ZodType<number, number> as z.ZodType<Cents, number>;
