import type { ReactNode } from 'react';
import type { PayerChangeType } from '../../shared/payer/payer-changes.ts';
import type { PlanChange } from '../../shared/payments/plan-change-schemas.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import { LIMITS } from '../../shared/platform/limits.ts';
import { parseAmount } from '../../shared/platform/parse-amount.ts';
import { Chips } from '../ui/chips.tsx';
import { DateField } from '../ui/date-field.tsx';
import { TextField } from '../ui/field.tsx';
import type { OwnPlan } from './visit.ts';

/** Every change's fields, as they are typed. */
export interface Typed {
  amount: string;
  /** Whether a pause or a cancellation is to have a date. */
  isDated: boolean;
  date: CalendarDate | null;
  reason: string;
}

/** Null until the fields make sense. `problem` says why, once there is something to say. */
export function readChange(
  type: PayerChangeType,
  { amount, isDated, date }: Typed,
  plan: OwnPlan,
): { change: PlanChange | null; problem?: string } {
  switch (type) {
    case 'changeAmount': {
      const read = parseAmount(amount, plan.currency, navigator.language);
      return 'error' in read
        ? { change: null, problem: amount ? read.error : undefined }
        : { change: { type, amountCents: read.amountCents } };
    }
    case 'changeNextDate':
      return { change: date && { type, date, moveRest: true } };
    case 'skip':
      return { change: { type, how: 'move_to_end' } };
    case 'resume':
      return { change: { type } };
    case 'pause':
      return { change: isDated ? date && { type, until: date } : { type, until: null } };
    case 'cancel':
      return { change: isDated ? date && { type, on: date } : { type } };
  }
}

interface ChangeFieldsProps {
  type: PayerChangeType;
  plan: OwnPlan;
  today: string;
  typed: Typed;
  error: string | undefined;
  onChange: (changes: Partial<Typed>) => void;
}

export function ChangeFields({ type, plan, today, typed, error, onChange }: ChangeFieldsProps): ReactNode {
  const dateField = (label: string, help?: string): ReactNode => (
    <DateField
      label={label}
      help={help}
      value={typed.date}
      earliest={today}
      error={error}
      onChange={(date) => onChange({ date })}
    />
  );
  const dating = (label: string, open: string, dated: string): ReactNode => (
    <Chips
      label={label}
      options={[
        ['open', open],
        ['dated', dated],
      ]}
      value={typed.isDated ? 'dated' : 'open'}
      onChange={(value) => onChange({ isDated: value === 'dated' })}
    />
  );

  switch (type) {
    case 'changeAmount':
      return (
        <TextField
          label="New amount"
          value={typed.amount}
          error={error}
          onChange={(amount) => onChange({ amount })}
          input={{ inputMode: 'decimal', autoComplete: 'off', maxLength: 20 }}
        />
      );
    case 'changeNextDate':
      return dateField(
        'Date of the next payment',
        plan.kind === 'one_off' ? undefined : 'The later ones follow on from it.',
      );
    case 'pause':
      return (
        <>
          {dating('For how long?', 'Until I resume', 'Until a date')}
          {typed.isDated && dateField('Resume on')}
        </>
      );
    case 'cancel':
      return (
        <>
          {plan.kind === 'recurring' && dating('When?', 'Now', 'From a date')}
          {typed.isDated && dateField('Cancel from')}
          <TextField
            label="Reason"
            isOptional
            value={typed.reason}
            onChange={(reason) => onChange({ reason })}
            input={{ maxLength: LIMITS.shortText }}
          />
        </>
      );
    default:
      return null;
  }
}
