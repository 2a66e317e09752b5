import { sql, type Sql } from '../../platform/database/sql.ts';
import { IS_OPEN_LINE } from './payout-causes.ts';

/**
 * The fund of the payout line `l`, with its contribution joined as `payment`. It is looked up on each read, so that
 * reclassifying a gift shows at once.
 */
export const LINE_FUND_ID: Sql = sql`case when l.is_matched then payment.fund_id else coalesce(l.fund_id, payment.fund_id) end`;

/**
 * The `FundTotal` rows of the payout `p`, whose net amounts add up to the payout's amount. The lines of a failed payout
 * are counted, under their own funds, in the later payout that brought the money to the bank.
 */
export const FUND_TOTALS: Sql = sql`
  with recursive included (id) as (
    select p.id union select returned_payout_id from payout_lines join included on payout_id = included.id where returned_payout_id is not null
  ), fund_lines as (
    select l.kind, case when l.returned_payout_id is null then l.amount_cents else 0 end as amount_cents, l.fee_cents, fund.id as fund_id,
           coalesce(fund.name, case when ${IS_OPEN_LINE} then 'Not matched' else 'No fund' end) as name
    from included join payout_lines l on l.payout_id = included.id
    left join contributions payment on payment.id = l.payment_id left join funds fund on fund.id = ${LINE_FUND_ID}
    where l.returned_payout_id is null or l.fee_cents <> 0
    union all
    select 'unitemized', p.amount_cents, 0, null, 'Not broken down yet' where p.breakdown in ('waiting', 'ready')
  )
  select fund_id, name as fund_name,
         coalesce(sum(amount_cents) filter (where kind = 'payment'), 0) as gross_cents,
         coalesce(sum(amount_cents) filter (where kind = 'refund'), 0) as refunds_cents,
         coalesce(sum(amount_cents) filter (where kind in ('reversal', 'reinstatement')), 0) as reversals_cents,
         coalesce(sum(amount_cents) filter (where kind in ('returned_payout', 'other', 'unitemized')), 0) as other_cents,
         -sum(fee_cents) as fees_cents, sum(amount_cents - fee_cents) as net_cents
  from fund_lines group by fund_id, name`;

export const FUND_ORDER: Sql = sql`f.fund_id is null, lower(f.fund_name)`;
