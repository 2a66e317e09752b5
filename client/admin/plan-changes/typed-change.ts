import {
  type ChangeType,
  type PlanChange,
  planChange,
} from '../../../shared/payments/plan-change-schemas.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Problems, problemsIn } from '../api/failure.ts';
import { type Plan, waitingInstallments } from '../api/plan.ts';
import { readAmount } from '../ui/fields/amount-input.tsx';

/** The action that was chosen, with whatever the row that offered it already knows. */
export interface Choice {
  type: ChangeType;
  installmentId?: string;
  how?: 'move_to_end' | 'forgive';
  contributionId?: string;
}

/** Every action's fields. The keys are the procedures' own, so that the server's messages land beside them. */
export interface TypedChange extends Choice {
  length: 'open' | 'dated';
  until: string;
  ending: 'now' | 'dated';
  on: string;
  date: string;
  moveRest: boolean;
  periods: string;
  installmentCount: string;
  frequency: string;
  intervalDays: string;
  totalAmountCents: string;
  firstDueDate: string;
  kind: string;
  amountCents: string;
  takeFrom: string;
  method: string;
  receivedOn: string;
  note: string;
  notifyPayer: boolean;
}

export function suggestedChange(choice: Choice, plan: Plan, today: CalendarDate): TypedChange {
  const waiting = waitingInstallments(plan);
  const [next] = waiting;
  const nextDate = next && next.chargeDate > today ? next.chargeDate : today;
  return {
    length: 'open',
    until: '',
    ending: 'now',
    on: '',
    date: nextDate,
    moveRest: plan.kind === 'recurring',
    periods: '1',
    installmentId: next?.id,
    how: 'move_to_end',
    installmentCount: String(waiting.length),
    frequency: plan.frequency === 'fixed_dates' ? 'monthly' : plan.frequency,
    intervalDays: plan.frequency === 'every_n_days' ? String(plan.intervalCount) : '',
    totalAmountCents: '',
    firstDueDate: nextDate,
    kind: plan.kind === 'installments' ? 'scholarship' : 'write_off',
    amountCents: '',
    takeFrom: 'end',
    method: 'check',
    receivedOn: today,
    note: '',
    notifyPayer: plan.donorEmail !== null,
    ...choice,
  };
}

export interface ReadChange {
  /** Null until the action's fields make sense. */
  change: PlanChange | null;
  problems: Problems;
}

export function readChange(typed: TypedChange, { currency }: Plan): ReadChange {
  const field = typed.type === 'changeTotal' ? 'totalAmountCents' : 'amountCents';
  const amount = readAmount(typed[field], currency);
  const { data, error } = planChange.safeParse({
    ...typed,
    until: typed.length === 'dated' ? typed.until : null,
    on: typed.ending === 'dated' ? typed.on : undefined,
    periods: Number(typed.periods),
    installmentCount: Number(typed.installmentCount),
    intervalDays: typed.frequency === 'every_n_days' ? Number(typed.intervalDays) : undefined,
    [field]: 'error' in amount ? null : amount.amountCents,
  });
  const problems = problemsIn(error);
  if (problems[field] && 'error' in amount) problems[field] = amount.error;
  return { change: data ?? null, problems };
}
