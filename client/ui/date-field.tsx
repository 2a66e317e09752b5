import { type ReactNode, useState } from 'react';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import { type FieldProps, TextField } from './field.tsx';

type DateFieldProps = FieldProps & {
  value: CalendarDate | null;
  earliest: string;
  onChange: (date: CalendarDate | null) => void;
};

/** Keeps what is half typed to itself, such as the year 0202, and gives only a date that the server would take. */
export function DateField({ value, earliest, onChange, ...field }: DateFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>(value ?? '');
  const isChoosable = (text: string): text is CalendarDate => /^20\d\d-\d\d-\d\d$/.test(text);
  function type(text: string): void {
    setTyped(text);
    onChange(isChoosable(text) ? text : null);
  }
  const error = field.error ?? (typed && !isChoosable(typed) ? 'Check the year.' : undefined);
  return (
    <TextField
      {...field}
      error={error}
      value={typed}
      onChange={type}
      input={{ type: 'date', min: earliest }}
    />
  );
}
