import {
  billingDate,
  type Cadence,
  firstBillingDayFrom,
  firstPeriodAfter,
} from '../../../shared/plans/cadence.ts';
import type { Frequency, Rhythm } from '../../../shared/plans/frequency.ts';
import { hasDayOfMonth } from '../../../shared/plans/plan-dates.ts';
import {
  addDays,
  addMonths,
  type CalendarDate,
  laterOf,
  withDayOfMonth,
} from '../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { remembering } from '../../../shared/platform/remembering.ts';
import { keyOf } from '../../platform/sheets/find-table.ts';
import type { Cells } from '../cells.ts';
import { meanings } from '../wording.ts';
import type { PlanField } from './plan-columns.ts';

const LAST = 31;

const FREQUENCIES = meanings<Frequency | 'half_yearly'>({
  daily: 'daily day days everyday',
  weekly: 'weekly week weeks everyweek',
  biweekly: 'biweekly fortnightly everytwoweeks every2weeks everyotherweek',
  twice_monthly: 'twicemonthly semimonthly twiceamonth 1stand15th twiceamonth1stand15th',
  monthly: 'monthly month months everymonth permonth',
  monthly_first: 'monthlyfirst firstofthemonth',
  monthly_last: 'monthlylast lastofthemonth',
  quarterly: 'quarterly quarter everyquarter every3months',
  half_yearly: 'halfyearly semiannual semiannually twiceayear every6months',
  yearly: 'yearly year years annual annually everyyear',
});
const EXPECTED =
  'one of daily, weekly, biweekly, twice_monthly, monthly, monthly_first, monthly_last, quarterly or yearly';

export interface Timing extends Cadence {
  firstDueDate: CalendarDate;
  /** Which period from the anchor that is. */
  firstPeriod: number;
  /** How many billing days the old system has had, where the file says when it began. */
  elapsed: number;
  /** As in the file, so it is the same on any day. */
  statedDate: CalendarDate;
}

function readRhythm(cells: Cells<PlanField>, isSingle: boolean): Rhythm | null {
  const frequency =
    cells.word('frequency', FREQUENCIES, EXPECTED) ??
    (isSingle ? 'monthly' : cells.lacks('frequency', 'The frequency'));
  const intervalCount =
    cells.count('interval_count', 1, frequency === 'daily' ? LIMITS.intervalDays : LIMITS.intervalCount) ?? 1;
  if (frequency === 'half_yearly') return { frequency: 'monthly', intervalCount: 6 * intervalCount };
  if (frequency === 'daily' && intervalCount > 1) return { frequency: 'every_n_days', intervalCount };
  if (frequency === 'weekly' && intervalCount === 2) return { frequency: 'biweekly', intervalCount: 1 };
  if (frequency === 'monthly' && intervalCount === 3) return { frequency: 'quarterly', intervalCount: 1 };
  return frequency && { frequency, intervalCount };
}

export function readTiming(cells: Cells<PlanField>, today: CalendarDate, isSingle: boolean): Timing | null {
  const rhythm = readRhythm(cells, isSingle);
  const isLastDay = keyOf(cells.text('day_of_month') ?? '') === 'lastday';
  const day = isLastDay ? LAST : cells.count('day_of_month', 1, LAST);
  const [next, start] = [cells.date('first_due_date'), cells.date('start_date')];
  const statedDate = next ?? start ?? cells.lacks('first_due_date', 'The next due date');
  if (!rhythm || !statedDate) return null;
  const isMonthEnd = day === LAST && rhythm.frequency === 'monthly' && rhythm.intervalCount === 1;
  const frequency = isMonthEnd ? 'monthly_last' : rhythm.frequency;
  return timingOf(
    { frequency, intervalCount: rhythm.intervalCount },
    { next, start, statedDate, day: hasDayOfMonth(frequency) ? day : null, today },
  );
}

interface Dates {
  next: CalendarDate | null;
  start: CalendarDate | null;
  statedDate: CalendarDate;
  day: number | null;
  today: CalendarDate;
}

const timingOf = remembering((rhythm: Rhythm, { next, start, statedDate, day, today }: Dates): Timing => {
  const periodFrom = (cadence: Cadence, date: CalendarDate): number =>
    firstPeriodAfter(cadence, addDays(date, -1));
  // Calendar arithmetic is slow, and most rows need none.
  if (!start && !day)
    return {
      ...rhythm,
      anchorDate: statedDate,
      firstDueDate: statedDate,
      firstPeriod: 0,
      elapsed: 0,
      statedDate,
    };

  const began = start ?? statedDate;
  const old = cadenceThrough(
    rhythm,
    day ? firstOnDay(began, day) : firstBillingDayFrom(began, rhythm.frequency),
    day,
  );
  const firstDueDate = next ?? billingDate(old, periodFrom(old, laterOf(began, today)));
  const cadence = cadenceThrough(rhythm, firstDueDate, day ?? Number(began.slice(8)));
  const elapsed = Math.max(0, periodFrom(old, firstDueDate) - periodFrom(old, began));
  return { ...cadence, firstDueDate, firstPeriod: periodFrom(cadence, firstDueDate), elapsed, statedDate };
});

function firstOnDay(from: CalendarDate, day: number): CalendarDate {
  const date = withDayOfMonth(from, day);
  return date < from ? withDayOfMonth(addMonths(from, 1), day) : date;
}

/** A gift for the 30th that is next due on 28 February must be anchored in a month that has a 30th. */
function cadenceThrough(rhythm: Rhythm, date: CalendarDate, day: number | null): Cadence {
  const plain = { ...rhythm, anchorDate: date };
  if (
    !day ||
    !hasDayOfMonth(rhythm.frequency) ||
    day <= Number(date.slice(8)) ||
    withDayOfMonth(date, day) !== date
  )
    return plain;
  const earlier = [1, 2, 3, 4].map((periods) => withDayOfMonth(billingDate(plain, -periods), day));
  return { ...rhythm, anchorDate: earlier.find((each) => Number(each.slice(8)) === day) ?? date };
}
