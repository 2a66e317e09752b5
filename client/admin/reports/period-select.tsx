import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { addDays, addMonths, type CalendarDate, firstOfMonth } from '../../../shared/platform/calendar.ts';
import type { Scope } from '../../../shared/platform/listing-schemas.ts';
import type { UrlFilter } from '../ui/lists/use-url-filter.ts';

const CUSTOM = 'Chosen dates';

function periodsAt(today: CalendarDate): { label: string; from: string; to: string }[] {
  const month = firstOfMonth(today);
  const year = Number(today.slice(0, 4));
  return [
    { label: 'Last 12 months', from: '', to: '' },
    { label: 'This month', from: month, to: '' },
    { label: 'Last month', from: addMonths(month, -1), to: addDays(month, -1) },
    { label: 'This year', from: `${year}-01-01`, to: '' },
    { label: 'Last year', from: `${year - 1}-01-01`, to: `${year - 1}-12-31` },
  ];
}

export function PeriodSelect({
  today,
  filtering: { filter, set },
}: {
  today: CalendarDate;
  filtering: UrlFilter<Scope>;
}): ReactNode {
  const periods = periodsAt(today);
  const current = periods.find(({ from, to }) => from === (filter.from ?? '') && to === (filter.to ?? ''));
  return (
    <NativeSelect
      aria-label="Period"
      data={[...periods.map(({ label }) => label), ...(current ? [] : [CUSTOM])]}
      value={current?.label ?? CUSTOM}
      onChange={({ target }) => {
        const period = periods[target.selectedIndex];
        if (period) set({ from: period.from, to: period.to });
      }}
    />
  );
}
