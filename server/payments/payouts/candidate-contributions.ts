import { sql, type Sql } from '../../platform/database/sql.ts';

/**
 * Selects each contribution that the line `l` of the payout `p` could be, with the amount that the line must then have.
 * The lowest `rank` fits best. This is the only place where a payout line's provider ids are traced to contributions.
 */
export function candidateContributions(): Sql {
  const paymentIds = sql`
    select c.id from payment_attempts a join contributions c on c.attempt_id = a.id
    where a.gateway_account_id = p.gateway_account_id and a.gateway_payment_id = l.gateway_payment_id
    union all
    select c.id from contributions c
    where c.gateway_account_id = p.gateway_account_id and c.gateway_payment_id = l.gateway_payment_id`;

  // A refund that had failed before we heard of it has no contributions, though its money left and came back, so its
  // lines match with a null `contribution_id`.
  const refund = sql`refunds r where r.payment_id = payment.id and r.gateway_refund_id = l.gateway_source_id`;
  // A provider that has no dispute ids names only the payment, so any dispute of that payment fits.
  const dispute = sql`disputes d where d.payment_id = payment.id and coalesce(d.gateway_dispute_id = l.gateway_source_id, true)`;
  return sql`
    select payment.id as payment_id, payment.currency, found.contribution_id, found.amount_cents, coalesce(found.rank, 1) as rank
    from (${paymentIds}) own join contributions payment on payment.id = own.id left join lateral (
      select payment.id, payment.amount_cents, 1 where l.kind = 'payment'
      union all select r.contribution_id, -r.amount_cents, 1 from ${refund} and l.kind = 'refund'
      union all select r.reinstatement_id, r.amount_cents, 1 from ${refund} and l.kind = 'reinstatement' and r.status = 'failed'
      union all select d.reversal_id, -d.amount_cents, 1 from ${dispute} and l.kind = 'reversal' and d.reversal_id is not null
      union all select d.reinstatement_id, d.amount_cents, 2 from ${dispute}
        and l.kind in ('reinstatement', 'payment') and d.reinstatement_id is not null
    ) found (contribution_id, amount_cents, rank) on true
    where payment.org_id = l.org_id`;
}
