import { chargeOf } from '../forms/covered-fee.ts';

export const FREQUENCY_LABELS = {
  daily: 'Daily',
  weekly: 'Weekly',
  biweekly: 'Every two weeks',
  twice_monthly: 'Twice a month (1st and 15th)',
  monthly: 'Monthly',
  monthly_first: 'First of the month',
  monthly_last: 'Last of the month',
  quarterly: 'Quarterly',
  yearly: 'Yearly',
  every_n_days: 'Every so many days',
  fixed_dates: 'On fixed dates',
} as const;
export type Frequency = keyof typeof FREQUENCY_LABELS;
export const FREQUENCIES = Object.keys(FREQUENCY_LABELS) as Frequency[];

/** The frequencies that need no list of dates. */
export type RegularFrequency = Exclude<Frequency, 'fixed_dates'>;
export const REGULAR_FREQUENCIES = FREQUENCIES.filter((each) => each !== 'fixed_dates');

export const GIFT_FREQUENCIES = ['weekly', 'monthly', 'quarterly', 'yearly'] as const;

export type GiftFrequency = (typeof GIFT_FREQUENCIES)[number];

/** How often a plan bills. */
export interface Rhythm {
  frequency: Frequency;
  /** Periods from one payment to the next. A period of `every_n_days` is a day. */
  intervalCount: number;
}

export function rhythmOf({
  frequency,
  intervalDays,
}: {
  frequency: Frequency;
  intervalDays?: number | null;
}): Rhythm {
  return { frequency, intervalCount: frequency === 'every_n_days' ? (intervalDays ?? 1) : 1 };
}

const ADJECTIVES: Partial<Record<Frequency, string>> = {
  twice_monthly: 'twice-monthly',
  monthly_first: 'monthly',
  monthly_last: 'monthly',
};

/** "11 monthly payments", or with `of`, "4 payments of $25.00, 30 days apart". */
export function countPayments(count: number, { frequency, intervalCount }: Rhythm, of = ''): string {
  const amount = of && ` of ${of}`;
  if (count === 1) return `1 payment${amount}`;
  if (frequency === 'fixed_dates') return `${count} payments${amount}`;
  if (frequency === 'every_n_days')
    return `${count} payments${amount}, ${intervalCount} ${intervalCount === 1 ? 'day' : 'days'} apart`;
  return `${count} ${ADJECTIVES[frequency] ?? frequency} payments${amount}`;
}

/** "11 monthly payments of $100.00", naming the first or the last where it differs. Covered fees are included. */
export function describeInstallments(
  installments: readonly { amountCents: number; feeCents?: number }[],
  rhythm: Rhythm,
  money: (amountCents: number) => string,
): string {
  const amounts = installments.map(chargeOf);
  const [first, usual = first] = amounts.length > 2 ? amounts : amounts.slice(0, 1);
  const last = amounts.at(-1);
  if (first === undefined || usual === undefined || last === undefined) return 'No further payments';

  if (amounts.slice(1, -1).some((amount) => amount !== usual))
    return `${countPayments(amounts.length, rhythm)}, from ${money(Math.min(...amounts))} to ${money(Math.max(...amounts))}`;
  const exceptions = [
    ...(first === usual ? [] : [`the first is ${money(first)}`]),
    ...(last === usual ? [] : [`the last is ${money(last)}`]),
  ];
  const summary = countPayments(amounts.length, rhythm, money(usual));

  return exceptions.length > 0 ? `${summary} (${exceptions.join(', ')})` : summary;
}

export function describeChargeDay(chargeDaysBefore: number): string {
  if (chargeDaysBefore === 0) return 'on its date';
  return `${chargeDaysBefore} ${chargeDaysBefore === 1 ? 'day' : 'days'} before its date`;
}

const UNITS: Record<Frequency, [length: number, unit: string]> = {
  daily: [1, 'day'],
  every_n_days: [1, 'day'],
  weekly: [1, 'week'],
  biweekly: [2, 'week'],
  twice_monthly: [1, 'half-month'],
  monthly: [1, 'month'],
  monthly_first: [1, 'month'],
  monthly_last: [1, 'month'],
  fixed_dates: [1, 'month'],
  quarterly: [3, 'month'],
  yearly: [1, 'year'],
};

/** The length of `periods` intervals between payments, as a count and a unit, such as `[6, 'month']`. */
export function spanOf({ frequency, intervalCount }: Rhythm, periods = 1): [count: number, unit: string] {
  const [length, unit] = UNITS[frequency];
  return [length * intervalCount * periods, unit];
}

/** "every month", "every 2 weeks" */
export function describeRhythm(rhythm: Rhythm): string {
  const [count, unit] = spanOf(rhythm);
  return count === 1 ? `every ${unit}` : `every ${count} ${unit}s`;
}

export interface Repetition extends Rhythm {
  endDate: string | null;
}

/** "every month until Dec 31, 2027" */
export function describeRepetition(repeats: Repetition, date: (date: string) => string): string {
  return `${describeRhythm(repeats)}${repeats.endDate ? ` until ${date(repeats.endDate)}` : ''}`;
}
