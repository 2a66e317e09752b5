import type { MethodType } from '../../shared/gateways/describe-method.ts';
import type { PlanView } from '../../shared/plans/plan-schemas.ts';
import { cents } from '../../shared/platform/money.ts';
import { describeDecline } from '../gateways/decline-wording.ts';
import type { DeclineReason } from '../gateways/gateway.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import type { AllocatedAmount } from './allocate-payment.ts';
import { firstChargeDateOf } from './ledger.ts';
import { Installments, type Plan } from './tables.ts';
import { allocatedTo } from './take-back.ts';

interface DeclineRow {
  installmentId: string;
  at: Date;
  reason: DeclineReason;
  code: string | null;
  methodType: MethodType | null;
}

/** A plan's installments, each with the amount charged for it and all its declines. */
export async function viewInstallments(
  { db }: App,
  plan: Plan,
): Promise<Pick<PlanView, 'installments' | 'downPaymentChargedCents'>> {
  const { orgId, id } = plan;
  const installments = await db.find(
    Installments,
    { orgId, paymentPlanId: id, amountCents: { $gt: cents(0) } },
    { orderBy: { installmentNumber: 'asc' } },
  );
  // One charge can pay several installments. Its covered fee is counted with the oldest of them.
  const charges = await query<AllocatedAmount>(
    db,
    sql`select a.installment_id,
          sum(a.amount_cents + case when c.installment_id is not distinct from a.installment_id then c.covered_fee_cents else 0 end) as amount_cents
        from contributions c join contribution_allocations a on a.contribution_id = c.id
        where c.org_id = ${orgId} and c.payment_plan_id = ${id} and c.kind = 'payment' group by 1`,
  );
  const declines = await query<DeclineRow>(
    db,
    sql`select held.installment_id, a.settled_at as at, a.decline_reason as reason, a.detail as code, m.type as method_type
        from payment_attempts a join payment_attempt_installments held on held.attempt_id = a.id
        left join payment_methods m on m.id = a.payment_method_id
        where a.org_id = ${orgId} and a.payment_plan_id = ${id} and a.status = 'declined'
          and a.settled_at is not null and a.decline_reason is not null order by a.id`,
  );

  return {
    downPaymentChargedCents: allocatedTo(charges, null),
    installments: installments.map((each) => ({
      ...each,
      chargeDate: firstChargeDateOf(plan, each),
      chargedAmountCents: allocatedTo(charges, each.id),
      failures: declines
        .filter(({ installmentId }) => installmentId === each.id)
        .map(({ at, reason, code, methodType }) => ({
          at,
          code,
          reason: describeDecline(reason, methodType),
        })),
    })),
  };
}
