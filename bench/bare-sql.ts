import pMap from 'p-map';
import { takeReceiptNumbers } from '../server/plans/contributions/receipt-numbers.ts';
import { inTransaction } from '../server/platform/app.ts';
import { replanFor } from '../server/platform/database/replan.ts';
import { query, sql, type Sql } from '../server/platform/database/sql.ts';
import { splitIntoBatches } from '../shared/platform/batches.ts';
import type { Site } from './open-site.ts';
import { INSTALLMENTS } from './plan-rows.ts';

/**
 * The least that PostgreSQL must do to charge every plan's first installment: the engine's rows, in the real tables,
 * in two transactions a batch. No row travels to Node.js, nothing is decided, and no gateway is called.
 */
export async function chargeInBareSql({ app, org }: Pick<Site, 'app' | 'org'>): Promise<void> {
  const due = await query<{ id: string }>(
    app.db,
    sql`select id from payment_plan_installments where installment_number = 1 order by id`,
  );
  const chargeBatch = async (batch: { id: string }[]): Promise<void> => {
    const ids = batch.map(({ id }) => id);
    await inTransaction(app, async (tx) => {
      await replanFor(tx.db, ids.length);
      await query(tx.db, claim(ids));
    });
    await inTransaction(app, async (tx) => {
      await replanFor(tx.db, ids.length);
      await query(tx.db, settle(ids, await takeReceiptNumbers(tx, org.id, ids.length)));
    });
  };
  await pMap(splitIntoBatches(due, 200), chargeBatch, { concurrency: 3 });
}

function dueRows(ids: string[]): Sql {
  return sql`select i.id, i.org_id, i.amount_cents, i.due_date, i.payment_id, p.id as plan_id, p.person_id, p.fund_id, p.form_submission_id,
                    p.donor_name, p.donor_email, p.total_amount_cents, p.payment_method_id, uuidv7() as new_id,
                    (i.due_date + interval '1 month')::date as next_date, row_number() over () - 1 as place,
                    p.name || ': installment 1 of ' || ${INSTALLMENTS}::int as description,
                    'pledgeline:installment:' || p.id || ':1:1' as key
             from payment_plan_installments i,
                  lateral (select * from payment_plans where id = i.payment_plan_id limit 1) p
             where i.id = any (${ids})`;
}

function claim(ids: string[]): Sql {
  return sql`with due as (${dueRows(ids)}), attempts as (
      insert into payment_attempts (id, org_id, operation, payment_plan_id, gateway_account_id, payment_method_id, sequence,
                                    idempotency_key, request, amount_cents, currency, status, last_sent_at, lease_expires_at, next_check_at)
      select new_id, due.org_id, 'installment', plan_id, m.gateway_account_id, m.id, 1, key,
             jsonb_build_object('orgId', due.org_id, 'idempotencyKey', key, 'customerId', m.gateway_customer_id,
                                'amountCents', amount_cents, 'currency', 'USD', 'description', description, 'methodTypes', '["card"]'::jsonb,
                                'source', jsonb_build_object('type', 'saved', 'methodId', m.gateway_method_id)),
             amount_cents, 'USD', 'processing', now(), now() + interval '30 s', now() + interval '30 s'
      from due, lateral (select * from payment_methods where id = due.payment_method_id limit 1) m
    ), holds as (
      insert into payment_attempt_installments (org_id, attempt_id, installment_id, amount_cents)
      select org_id, new_id, id, amount_cents from due
    ), installments as (
      update payment_plan_installments i
      set status = 'processing', payment_id = new_id, attempt_sequence = 1, attempted_at = now(), updated_at = now()
      from due where i.id = due.id and i.id = any (${ids})
    )
    update payment_plans p set next_charge_date = next_date, updated_at = now() from due where p.id = plan_id and p.id = any (array(select plan_id from due))`;
}

function settle(ids: string[], firstReceipt: number): Sql {
  return sql`with due as (${dueRows(ids)}), attempts as (
      update payment_attempts a
      set status = 'succeeded', gateway_payment_id = 'pi_' || a.id, settled_at = now(), lease_expires_at = null, next_check_at = null
      from due where a.id = due.payment_id and a.id = any (array(select payment_id from due))
    ), contributions as (
      insert into contributions (id, org_id, person_id, amount_cents, currency, received_at, received_on, receipt_number, description,
                                 purpose, fund_id, method_description, attempt_id, payment_plan_id, installment_id, form_submission_id)
      select new_id, org_id, person_id, amount_cents, 'USD', now(), due_date, ${firstReceipt}::int + place, description,
             'fee', fund_id, 'Visa ending in 4242', payment_id, plan_id, id, form_submission_id from due
    ), allocations as (
      insert into contribution_allocations (id, org_id, contribution_id, installment_id, amount_cents)
      select uuidv7(), org_id, new_id, id, amount_cents from due
    ), installments as (
      update payment_plan_installments i
      set status = 'paid', paid_amount_cents = i.amount_cents, contribution_id = new_id, paid_at = now(), updated_at = now()
      from due where i.id = due.id and i.id = any (${ids})
    ), audit as (
      insert into audit_log (id, org_id, action, actor_type, subject_id, payment_plan_id, details, created_at)
      select uuidv7(), org_id, 'installment.charged', 'system', id, plan_id,
             jsonb_build_object('attemptId', payment_id, 'contributionId', new_id, 'amountCents', amount_cents, 'sharedBy', 1), now() from due
    ), receipts as (
      insert into emails (id, org_id, dedupe_key, recipient, payment_plan_id, message, created_at)
      select uuidv7(), org_id, 'receipt:' || new_id, donor_email, plan_id,
             jsonb_build_object('kind', 'receipt', 'purpose', 'fee', 'currency', 'USD', 'payerName', donor_name, 'receivedOn', due_date,
                                'amountCents', amount_cents, 'description', description, 'rescheduled', false, 'note', null,
                                'nextPayment', jsonb_build_object('dueDate', next_date, 'amountCents', amount_cents),
                                'balanceCents', total_amount_cents - amount_cents, 'receiptNumber', ${firstReceipt}::int + place,
                                'coveredFeeCents', 0, 'methodDescription', 'Visa ending in 4242'), now() from due
    )
    update payment_plans p set paid_amount_cents = due.amount_cents, updated_at = now() from due where p.id = plan_id and p.id = any (array(select plan_id from due))`;
}
