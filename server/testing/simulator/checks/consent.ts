/**
 * Automatic charges that were written, or sent again, after a dispute was recorded and before the payer consented
 * anew. Ids rise in order of creation and are made under the plan's lock, so they order what shares an instant.
 */
export async function chargesWithoutConsent({ rows, network }) {
  const found = await rows(
    `select distinct p.donor_email, a.created_at from contributions reversal
     join payment_plans p on p.id = reversal.payment_plan_id
     join payment_attempts a on a.payment_plan_id = p.id and a.request -> 'source' ->> 'type' = 'saved'
     left join json_to_recordset($1) as resend (key text, "atMs" float8) on resend.key = a.idempotency_key
     cross join lateral (select coalesce(to_timestamp(resend."atMs" / 1000), a.created_at) as sent_at) send
     where reversal.kind = 'reversal' and reversal.offline_method is null
       and (a.id > reversal.id or sent_at > reversal.created_at) and not exists (
       select from plan_authorizations
       where payment_plan_id = p.id and accepted_at between reversal.created_at and sent_at
     )
     order by 1, 2`,
    [JSON.stringify(network.resends)],
  );
  return found.map(
    (each) =>
      `Payer ${parseInt(each.donor_email)} was charged at ${each.created_at.toISOString()}, after a dispute and without new consent.`,
  );
}
