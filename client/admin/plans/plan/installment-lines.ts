import type { InstallmentStatus } from '../../../../shared/plans/statuses.ts';
import { owedOn, type Plan } from '../../api/plan.ts';
import { giftName } from './gift-name.ts';

export interface Line {
  id: string;
  name: string;
  note?: string;
  dueDate: string;
  amountCents: number;
  paidAmountCents: number;
  forgivenAmountCents: number;
  status: InstallmentStatus;
  paidOn: string | undefined;
  chargeDate?: string;
  chargedAmountCents: number;
  remindedOn?: string;
  failures?: Plan['installments'][number]['failures'];
  retryCount?: number;
  lastError?: string | null;
  nextRetryDate?: string | null;
}

type DayOf = (instant: string) => string;

/** Not an installment, but whatever of the plan's figures the installments do not account for. */
function downPaymentLine(plan: Plan, dayOf: DayOf): Line {
  const rest = (total: number, key: 'amountCents' | 'paidAmountCents' | 'forgivenAmountCents'): number =>
    plan.installments.reduce((left, installment) => left - installment[key], total);
  const amountCents = rest(plan.totalAmountCents, 'amountCents');
  const paidAmountCents = rest(plan.paidAmountCents, 'paidAmountCents');
  const forgivenAmountCents = rest(plan.forgivenAmountCents, 'forgivenAmountCents');
  const isPaid = paidAmountCents + forgivenAmountCents >= amountCents;

  const unpaidStatus = plan.status === 'canceled' ? 'canceled' : 'processing';
  return {
    id: 'down payment',
    name: 'Down payment',
    dueDate: dayOf(plan.createdAt),
    amountCents,
    paidAmountCents,
    forgivenAmountCents,
    chargedAmountCents: plan.downPaymentChargedCents,
    status: isPaid ? 'paid' : unpaidStatus,
    paidOn: isPaid ? plan.contributions.find(({ installmentId }) => !installmentId)?.receivedOn : undefined,
  };
}

/** In date order. Their amounts add up to the plan's total. */
export function linesOf(plan: Plan, dayOf: DayOf): Line[] {
  const count = Math.max(...plan.installments.map(({ installmentNumber }) => installmentNumber));
  const installments = plan.installments.map(({ installmentNumber, paidAt, ...installment }) => ({
    ...installment,
    ...(installmentNumber > 0
      ? {
          name:
            plan.kind === 'installments'
              ? `${installmentNumber} of ${count}`
              : giftName(plan.kind, installmentNumber),
        }
      : { name: 'Down payment', note: paidAt || plan.contributions.length === 0 ? undefined : 'Owed again' }),
    remindedOn: installment.reminderSentAt ? dayOf(installment.reminderSentAt) : undefined,
    paidOn: paidAt ? dayOf(paidAt) : undefined,
  }));
  installments.sort((a, b) => a.dueDate.localeCompare(b.dueDate));
  const downPayment = downPaymentLine(plan, dayOf);
  return downPayment.amountCents > 0 ? [downPayment, ...installments] : installments;
}

/** The stored status says only whether a line is still to be charged. This says what became of the money. */
export function standingOf(
  line: Pick<Line, 'amountCents' | 'paidAmountCents' | 'forgivenAmountCents' | 'status'>,
): InstallmentStatus | 'forgiven' | 'partly_paid' {
  const isPaidInto = line.paidAmountCents > 0;
  if (owedOn(line) === 0) return isPaidInto ? 'paid' : 'forgiven';
  return isPaidInto && line.status === 'scheduled' ? 'partly_paid' : line.status;
}

/** Nothing for a line that is all paid, all forgiven or all owed: its status says so. */
export function describeParts(line: Line, money: (amountCents: number) => string): string {
  const rest = line.status === 'canceled' ? 'not collected' : 'owed';
  return Object.entries({
    paid: line.paidAmountCents,
    forgiven: line.forgivenAmountCents,
    [rest]: owedOn(line),
  })
    .filter(([, part]) => part > 0 && part < line.amountCents)
    .map(([name, part]) => `${money(part)} ${name}`)
    .join(', ');
}
