import { feeOn } from '../../../shared/forms/covered-fee.ts';
import { addDays, type CalendarDate } from '../../../shared/platform/calendar.ts';
import { cents } from '../../../shared/platform/money.ts';
import { providerNamed, leadDaysOf } from '../../gateways/find-provider.ts';
import type { Provider } from '../../gateways/provider.ts';
import { todayAt } from '../../orgs/org.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { paymentMethodsById } from '../../people/payment-methods.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import {
  chargeDateOf,
  firstChargeDateOf,
  type Ledger,
  owedOn,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { lockLedgers, storeLedgers } from '../../plans/ledger-store.ts';
import type { Installment, Plan } from '../../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { replanFor } from '../../platform/database/replan.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { bookCallSlots } from '../attempts/call-slots.ts';
import { describePayment } from '../attempts/describe-payment.ts';
import { holdInstallments, newAttempt } from '../attempts/new-attempt.ts';
import { storeNewAttempts } from '../attempts/store-attempts.ts';
import type { Attempt, AttemptInstallment } from '../attempts/tables.ts';
import { BLOCKS_CHARGING } from './find-due-plans.ts';

/** A new attempt on an installment, with its wait for a call slot and the ledger in which it holds that installment. */
export interface InstallmentClaim {
  attempt: Attempt;
  delayMs: number;
  ledger: Ledger;
  holds: AttemptInstallment[];
}

/**
 * Commits an attempt for each of these plans that still has an installment due. This is the first step of "write, call,
 * settle": an attempt is stored before the gateway is called.
 */
export function claimInstallments(
  app: App,
  org: Organization,
  account: GatewayAccount,
  planIds: string[],
): Promise<InstallmentClaim[]> {
  return inTransaction(app, async (tx) => {
    await replanFor(tx.db, planIds.length);
    const today = todayAt(tx, org);
    const ledgers = [...(await lockLedgers(tx, org.id, planIds)).values()];
    const methods = await paymentMethodsById(
      tx,
      org.id,
      ledgers.map(({ plan }) => plan.paymentMethodId),
    );
    // `BLOCKS_CHARGING` is in `having` on purpose. In `where` it would make PostgreSQL use the index of open attempts,
    // which keeps an entry for every attempt of the run until the next vacuum.
    const blocked = await query<{ id: string }>(
      tx.db,
      sql`select payment_plan_id as id from payment_attempts
          where org_id = ${org.id} and payment_plan_id = any (${planIds})
          group by payment_plan_id having bool_or(${BLOCKS_CHARGING})
          union all
          select p.id from imports i join payment_plans p on p.import_id = i.id
          where i.org_id = ${org.id} and i.status = 'undoing' and p.id = any (${planIds})`,
    );
    const blockedIds = new Set(blocked.map(({ id }) => id));

    const provider = providerNamed(tx, account.provider);
    const due = ledgers.flatMap((ledger) => {
      const { plan } = ledger;
      const [installment] = waitingInstallments(ledger);
      const method = methods.get(plan.paymentMethodId);
      const isCollecting =
        plan.status === 'active' &&
        plan.collection === 'automatic' &&
        !blockedIds.has(plan.id) &&
        !(plan.cancelOn && plan.cancelOn <= today);
      const isDue = installment && isTimeToSend(plan, installment, leadDaysOf(provider, method), today);
      return isCollecting && isDue && method?.gatewayAccountId === account.id
        ? [{ ledger, installment, method }]
        : [];
    });

    const delaysMs = await bookCallSlots(tx, account, due.length);
    const claims = due.map((each, index) => claimInstallment(tx, provider, each, delaysMs[index] ?? 0));
    await storeClaims(tx, ledgers, claims);
    return claims;
  });
}

/**
 * Returns true once the charge date has come. A first try on a method with lead days is sent that many days earlier,
 * unless the plan is to be canceled by the charge date.
 */
function isTimeToSend(plan: Plan, installment: Installment, leadDays: number, today: CalendarDate): boolean {
  const day = chargeDateOf(plan, installment);
  if (day <= today) return true;
  const isStillWanted = !plan.cancelOn || day < plan.cancelOn;
  return !installment.nextRetryDate && isStillWanted && day <= addDays(today, leadDays);
}

export function claimInstallment(
  app: App,
  provider: Provider,
  { ledger, installment, method }: { ledger: Ledger; installment: Installment; method: PaymentMethod },
  delayMs: number,
): InstallmentClaim {
  const { plan } = ledger;
  const coveredFeeCents = feeOn(owedOn(installment), plan);
  const attempt = newAttempt(app, {
    operation: 'installment',
    ownerId: plan.id,
    installmentNumber: installment.installmentNumber,
    sequence: installment.attemptSequence + 1,
    gatewayAccountId: method.gatewayAccountId,
    paymentMethodId: method.id,
    delayMs,
    coveredFeeCents,
    request: {
      orgId: plan.orgId,
      customerId: method.gatewayCustomerId,
      amountCents: cents(owedOn(installment) + coveredFeeCents),
      currency: plan.currency,
      description: describePayment(plan, [installment]),
      ...(leadDaysOf(provider, method) > 0 && { collectOn: firstChargeDateOf(plan, installment) }),
      methodTypes: [method.type],
      source: { type: 'saved', methodId: method.gatewayMethodId },
    },
  });
  return { attempt, delayMs, ...holdInstallments(ledger, attempt, [installment]) };
}

export async function storeClaims(
  tx: Transaction,
  before: Ledger[],
  claims: InstallmentClaim[],
): Promise<void> {
  await storeNewAttempts(
    tx,
    claims.map(({ attempt }) => attempt),
    claims.flatMap(({ holds }) => holds),
  );
  await storeLedgers(
    tx,
    before,
    claims.map(({ ledger }) => ledger),
  );
}
