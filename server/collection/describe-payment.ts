import type { Installment, Plan } from '../plans/tables.ts';

/** "Summer camp: down payment and installment 1 of 11", for the gateway, the contribution and the receipt. */
export function describePayment(plan: Plan, installments: Installment[], withDownPayment = false): string {
  const [first, last] = [installments.at(0), installments.at(-1)].map((each) => each?.installmentNumber);
  const range =
    first === last ? `installment ${first ?? ''}` : `installments ${first ?? ''} to ${last ?? ''}`;
  const parts = [withDownPayment && 'down payment', first && `${range} of ${plan.installmentCount}`].filter(
    Boolean,
  );
  return parts.length > 0 ? `${plan.name}: ${parts.join(' and ')}` : plan.name;
}
