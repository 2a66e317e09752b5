import type { Repetition } from '../../../shared/plans/frequency.ts';

export interface Payment {
  installmentNumber: number;
  amountCents: number;
  dueDate: string;
  repeats?: Repetition;
}

export interface ComparedPayment extends Payment {
  /** Only the parts that differ. */
  was: Partial<Payment>;
  difference: 'added' | 'dropped' | 'moved' | 'raised' | 'lowered' | null;
}

function compare(payment: Payment, old: Payment | undefined): ComparedPayment {
  if (!old) return { ...payment, was: {}, difference: 'added' };
  const was = old.dueDate === payment.dueDate ? {} : { dueDate: old.dueDate };
  if (old.amountCents === payment.amountCents) {
    return { ...payment, was, difference: was.dueDate ? 'moved' : null };
  }
  const difference = payment.amountCents > old.amountCents ? 'raised' : 'lowered';
  return { ...payment, was: { ...was, amountCents: old.amountCents }, difference };
}

/** Every payment of either schedule, in date order. */
export function compareSchedules(before: Payment[], after: Payment[]): ComparedPayment[] {
  const twinIn = (schedule: Payment[], payment: Payment): Payment | undefined =>
    schedule.find(({ installmentNumber }) => installmentNumber === payment.installmentNumber);
  const dropped = before
    .filter((payment) => !twinIn(after, payment))
    .map((payment): ComparedPayment => ({ ...payment, was: {}, difference: 'dropped' }));
  return [...after.map((payment) => compare(payment, twinIn(before, payment))), ...dropped].sort((a, b) =>
    a.dueDate.localeCompare(b.dueDate),
  );
}
