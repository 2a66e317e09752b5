import { addDays, type CalendarDate, calendarDate } from '../platform/calendar.ts';

export interface StatementYear {
  /** Identifies the year in URLs and in the API. */
  startsOn: CalendarDate;
  endsOn: CalendarDate;
  /** "2027", or "2027–28 tax year" */
  label: string;
}

const NEW_YEAR = '01-01';

/** The month and day on which a person's tax year starts, where that is not 1 January. */
const TAX_YEARS: Partial<Record<string, string>> = { AU: '07-01', GB: '04-06', IN: '04-01', NZ: '04-01' };

/**
 * Returns the days (`MM-DD`) on which a statement year can start in this country. The tax year's comes first, because
 * that is the year that donors need.
 */
function firstDaysIn(country: string): [string, ...string[]] {
  const taxYear = TAX_YEARS[country];
  return taxYear ? [taxYear, NEW_YEAR] : [NEW_YEAR];
}

function yearOf(year: number, firstDay: string): StatementYear {
  return {
    startsOn: calendarDate(`${year}-${firstDay}`),
    endsOn: addDays(calendarDate(`${year + 1}-${firstDay}`), -1),
    label: firstDay === NEW_YEAR ? String(year) : `${year}–${String(year + 1).slice(2)} tax year`,
  };
}

function numberOfYear(date: string, firstDay: string): number {
  return Number(date.slice(0, 4)) - Number(date.slice(5) < firstDay);
}

/** Null unless one of the country's years starts on that day. */
export function yearStartingOn(country: string, startsOn: string): StatementYear | null {
  const [, year, firstDay = ''] = /^((?:19|20)\d\d)-(\d\d-\d\d)$/.exec(startsOn) ?? [];
  return firstDaysIn(country).includes(firstDay) ? yearOf(Number(year), firstDay) : null;
}

/** Returns the most recent tax year that has ended. */
export function lastTaxYear(country: string, today: string): StatementYear {
  const [firstDay] = firstDaysIn(country);
  return yearOf(numberOfYear(today, firstDay) - 1, firstDay);
}

/** Every year that has one of these dates in it: tax years and then calendar years, newest first. */
export function yearsWith(country: string, dates: string[]): StatementYear[] {
  return firstDaysIn(country).flatMap((firstDay) =>
    [...new Set(dates.map((date) => numberOfYear(date, firstDay)))]
      .sort((a, b) => b - a)
      .map((year) => yearOf(year, firstDay)),
  );
}

/** Where staff download a donor's statement. */
export function statementPath(personId: string, startsOn: string): string {
  return `/statements/${personId}/${startsOn}.pdf`;
}
