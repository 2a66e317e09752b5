import { type CalendarDate, dateIn, laterOf } from '../../../shared/platform/calendar.ts';
import { type Cents, minus } from '../../../shared/platform/money.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { AllocatedAmount } from '../../plans/allocate-payment.ts';
import { sumWithCorrections, refundableCents } from '../../plans/contributions/net-amounts.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { query, queryOne, sql, type Sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

/** A contribution that came through a gateway. */
export interface GatewayContribution extends Contribution {
  gatewayAccountId: string;
  gatewayPaymentId: string;
}

/** Everything needed to decide what a refund or a dispute does to one payment. */
export interface PaymentState {
  payment: Contribution;
  payer: { name: string; email: string };
  /** The payment's plan, with all of its installments. Null for a payment in full. */
  ledger: Ledger | null;
  /**
   * How much of the payment is still allocated to each installment, latest installment first and the down payment last.
   */
  allocations: AllocatedAmount[];
  excessCents: Cents;
  /** What is left of the fee that the payer covered. */
  coveredFeeCents: Cents;
  /** What is left of the payment. A refund that is still in flight is not subtracted. */
  netCents: Cents;
  refundableCents: Cents;
  now: Date;
  today: CalendarDate;
  /** True if the refund or dispute happened before the payment was posted from the review queue. */
  isHistory?: boolean;
}

export function findPayments({ db }: App, org: Organization, where: Sql): Promise<GatewayContribution[]> {
  return query(
    db,
    sql`select c.*, a.gateway_account_id, a.gateway_payment_id from contributions c join payment_attempts a on a.id = c.attempt_id
        where c.org_id = ${org.id} and ${where}
        union all
        select c.*, a.gateway_account_id, a.gateway_payment_id from contributions c join contributions a on a.id = c.id
        where c.org_id = ${org.id} and a.gateway_payment_id is not null and ${where}`,
  );
}

export async function getPayment(app: App, org: Organization, id: string): Promise<GatewayContribution> {
  const [payment] = await findPayments(app, org, sql`c.id = ${id}`);
  if (!payment) throw new AppError('not_found', 'There is no such payment that could be refunded.');
  return payment;
}

/**
 * A payment can be refunded or disputed before it is posted from the review queue. Returns the state marked as history
 * and dated on the day of that reversal, or unchanged in any other case.
 */
export function asOfReversal(state: PaymentState, org: Organization, madeAt: Date): PaymentState {
  const { attemptId, createdAt, receivedOn } = state.payment;
  if (attemptId || madeAt >= createdAt) return state;
  return { ...state, today: laterOf(receivedOn, dateIn(org.timeZone, madeAt)), isHistory: true };
}

/** Returns true for a payment that a provider collected for a recurring gift. We never collect such a payment again. */
export function isProviderCollectedGift({ payment, ledger }: PaymentState): boolean {
  return payment.gatewayPaymentId !== null && ledger?.plan.kind === 'recurring';
}

/** Locks the plan and then the payment. The lock on the payment's row also guards its refunds and disputes. */
export async function lockPaymentState(
  tx: Transaction,
  org: Organization,
  { id, paymentPlanId }: Contribution,
): Promise<PaymentState> {
  const ledger = paymentPlanId ? await lockLedger(tx, org.id, paymentPlanId, 'all') : null;
  // Read the payment again under the lock, because its person or its fund may have changed.
  const payment = await queryOne<Contribution>(
    tx.db,
    sql`select * from contributions where org_id = ${org.id} and id = ${id} for no key update`,
  );
  const { name, email, ...sums } = await queryOne<{
    name: string;
    email: string;
    excessCents: Cents;
    coveredFeeCents: Cents;
    netCents: Cents;
    refundableCents: Cents;
  }>(
    tx.db,
    sql`select person.name, person.email, ${sumWithCorrections(sql`c`, sql`excess_cents`)} as excess_cents,
          ${sumWithCorrections(sql`c`, sql`covered_fee_cents`)} as covered_fee_cents, ${sumWithCorrections(sql`c`, sql`amount_cents`)} as net_cents,
         
               ${refundableCents(sql`c`)} as refundable_cents
        from contributions c join people person on person.id = c.person_id where c.org_id = ${org.id} and c.id = ${payment.id}`,
  );
  const allocations = await readAllocations(
    tx,
    org,
    sql`(c.id = ${payment.id} or c.original_id = ${payment.id})`,
  );
  const payer = { name: ledger?.plan.donorName ?? name, email: ledger?.plan.donorEmail ?? email };
  return { ...sums, payment, payer, ledger, allocations, now: tx.clock.now(), today: todayAt(tx, org) };
}

/** What a refund or a reversal took from each installment, and what staff have written off since. */
export interface ReversedAmounts {
  taken: AllocatedAmount[];
  coveredFeeCents: Cents;
  writtenOffCents: number;
}

export async function reversedAmountsOf(
  tx: Transaction,
  org: Organization,
  contributionId: string,
): Promise<ReversedAmounts> {
  const sums = await queryOne<Omit<ReversedAmounts, 'taken'>>(
    tx.db,
    sql`select -c.covered_fee_cents as covered_fee_cents, (
          select coalesce(sum(amount_cents), 0) from plan_adjustments
          where payment_plan_id = c.payment_plan_id and kind <> 'scholarship' and created_at >= c.created_at) as written_off_cents
        from contributions c where c.org_id = ${org.id} and c.id = ${contributionId}`,
  );
  return { ...sums, taken: negated(await readAllocations(tx, org, sql`c.id = ${contributionId}`)) };
}

export function negated(allocations: AllocatedAmount[]): AllocatedAmount[] {
  return allocations.map((allocation) => ({ ...allocation, amountCents: minus(allocation.amountCents) }));
}

function readAllocations({ db }: Transaction, org: Organization, which: Sql): Promise<AllocatedAmount[]> {
  return query(
    db,
    sql`select a.installment_id, sum(a.amount_cents) as amount_cents
        from contributions c join contribution_allocations a on a.contribution_id = c.id
        left join payment_plan_installments i on i.id = a.installment_id
        where c.org_id = ${org.id} and ${which}
        group by a.installment_id, i.installment_number having sum(a.amount_cents) <> 0
        order by i.installment_number desc nulls last`,
  );
}
