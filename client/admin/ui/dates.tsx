import type { ReactNode } from 'react';
import { dateIn } from '../../../shared/platform/calendar.ts';
import { formatDate, formatInstant } from '../../../shared/platform/format-date.ts';
import { useSession } from '../api/session.ts';

export function Day({ date }: { date: string }): ReactNode {
  const { locale } = useSession().org;
  return (
    <time dateTime={date} style={{ whiteSpace: 'nowrap' }}>
      {formatDate(date, locale)}
    </time>
  );
}

/** The organization's own day at that instant. */
export function DayOf({ instant }: { instant: string }): ReactNode {
  const { timeZone } = useSession().org;
  return <Day date={dateIn(timeZone, new Date(instant))} />;
}

export function Moment({ instant }: { instant: string }): ReactNode {
  const { locale, timeZone } = useSession().org;
  return <time dateTime={instant}>{formatInstant(instant, locale, timeZone)}</time>;
}
