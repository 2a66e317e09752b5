// A webhook's payload can name a payer, so it is not stored if that payer may already have been erased.
import { ERASED_DOMAIN } from '../../notifications/mail/queue-emails.ts';
import { PaymentMethods } from '../../people/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import type { WebhookEvent } from './tables.ts';

function lockKey(orgId: string): Sql {
  return sql`hashtext(${`payloads ${orgId}`})`;
}

/**
 * Called when a person is erased. With this lock, an event is either stored before the erasure clears payloads, or
 * checked by `mayKeepPayload` after the erasure has committed.
 */
export async function blockNewPayloads({ db }: Transaction, orgId: string): Promise<void> {
  await query(db, sql`select pg_advisory_xact_lock(${lockKey(orgId)})`);
}

export async function mayKeepPayload(
  { db }: Transaction,
  { orgId, gatewayAccountId, subject }: WebhookEvent,
): Promise<boolean> {
  // A subscription event carries an invoice that names its payer, who may have been erased or may not be one of our
  // people.
  if (!subject || subject.kind === 'subscription') return false;
  await query(db, sql`select pg_advisory_xact_lock_shared(${lockKey(orgId)})`);
  if (subject.kind === 'method') {
    // Erasure removes a method's gateway id, so any method that we do not know may belong to an erased person.
    return (
      (await db.count(PaymentMethods, { orgId, gatewayAccountId, gatewayMethodId: subject.gatewayId })) > 0
    );
  }
  const erased = await query(
    db,
    sql`select from payment_attempts a
        left join payment_plans p on p.id = a.payment_plan_id left join checkouts k on k.id = a.checkout_id
        where a.org_id = ${orgId} and a.gateway_account_id = ${gatewayAccountId} and a.gateway_payment_id = ${subject.gatewayId}
          and coalesce(p.donor_email, k.agreement #>> '{payer,email}') like ${`%@${ERASED_DOMAIN}`}
        union all select from contributions c join people person on person.id = c.person_id
        where c.gateway_account_id = ${gatewayAccountId} and c.gateway_payment_id = ${subject.gatewayId} and person.erased_at is not null`,
  );
  return erased.length === 0;
}
