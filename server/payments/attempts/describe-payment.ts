import type { Installment, Plan } from '../../plans/tables.ts';
import { DOWN_PAYMENT_NUMBER } from '../../plans/take-back.ts';

const PLEDGED = 'pledged gift';

/**
 * A payment's description for the gateway, the contribution and the receipt, such as "Summer camp: down payment and
 * installment 1 of 11".
 */
export function describePayment(plan: Plan, installments: Installment[], withDownPayment = false): string {
  const all = installments.map(({ installmentNumber }) => installmentNumber).sort((a, b) => a - b);
  const numbers = all.filter((number) => number !== DOWN_PAYMENT_NUMBER);
  if (plan.kind === 'recurring' && numbers.length > 0)
    return `${plan.name}: ${describeNumbers(numbers, 'gift')}`;
  if (plan.kind === 'one_off' && numbers.length > 0) return `${plan.name}: ${PLEDGED}`;
  const parts = [
    (withDownPayment || numbers.length < all.length) && 'down payment',
    numbers.length > 0 && `${describeNumbers(numbers, 'installment')} of ${plan.installmentCount}`,
  ].filter(Boolean);
  return parts.length > 0 ? `${plan.name}: ${parts.join(' and ')}` : plan.name;
}

function describeNumbers(numbers: number[], noun: string): string {
  const [first, last] = [Math.min(...numbers), Math.max(...numbers)];
  if (numbers.length === 1) return `${noun} ${first}`;
  return `${noun}s ${last - first + 1 === numbers.length ? `${first} to ${last}` : numbers.join(', ')}`;
}

/** Reads the installment numbers out of a description that `describePayment` wrote. */
export function installmentNumbersIn(description: string): number[] {
  if (description.endsWith(`: ${PLEDGED}`)) return [1];
  const parts =
    /: (down payment)?(?: and )?(?:(?:installment|gift)s? (\d+(?:, \d+)*|\d+ to \d+)(?: of \d+)?)?$/.exec(
      description,
    );
  const [, downPayment, list = ''] = parts ?? [];
  const named = (list.match(/\d+/g) ?? []).map(Number);
  const [first = 0, last = 0] = named;
  return [
    ...(downPayment ? [DOWN_PAYMENT_NUMBER] : []),
    ...(list.includes(' to ')
      ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
      : named),
  ];
}
