import { groupBy, sum } from './gateway-books.ts';

/** Compares our books with the gateway's, payment by payment and then in all. */
export async function lostPayments({ rows }, intents) {
  const recorded = await rows(
    `select a.gateway_payment_id as id, c.org_id, person.email, c.amount_cents, coalesce(back.cents, 0)::int as back_cents,
       coalesce(receipts.count, 0)::int as receipts
     from contributions c
     join payment_attempts a on a.id = c.attempt_id
     join people person on person.id = c.person_id
     left join (select original_id, sum(amount_cents) as cents from contributions group by 1) back on back.original_id = c.id
     left join (
       select org_id, (message ->> 'receiptNumber')::int as number, count(*) from emails
       where message ->> 'kind' = 'receipt' group by 1, 2
     ) receipts on receipts.org_id = c.org_id and receipts.number = c.receipt_number`,
  );
  const shown = await rows(
    `select subject from attention_items where kind = 'unmatched_payment' and cleared_at is null`,
  );
  const unmatched = new Set(shown.map(({ subject }) => subject));
  const ours = groupBy(recorded, ({ id }) => id);

  function problemOf({ id, payer, status, amount, netCents }) {
    const found = ours.get(id) ?? [];
    const [row] = found;
    if (status !== 'succeeded') {
      if (row) return `is recorded, and is ${status} at the gateway`;
      return status === 'processing' && 'is still processing';
    }
    if (!row) {
      if (!unmatched.has(id)) return 'is lost';
      return !payer.mayBeLost && 'is unmatched, though no restore lost its checkout';
    }
    if (found.length > 1) return `is recorded ${found.length} times`;
    if (row.email !== payer.email || row.org_id !== payer.org.org.id) return `is recorded for ${row.email}`;
    if (row.amount_cents !== amount) return `is recorded as ${row.amount_cents}`;
    if (amount + row.back_cents !== netCents)
      return `nets ${netCents}, and ${amount + row.back_cents} in our books`;
    return row.receipts !== 1 && `has ${row.receipts} receipts`;
  }

  const problems = intents.flatMap((intent) => {
    const problem = problemOf(intent);
    const date = new Date(intent.created * 1000).toISOString();
    return problem ? [`Payer ${intent.payer.number}’s ${intent.amount} of ${date} ${problem}.`] : [];
  });
  const [{ cents }] = await rows(
    'select coalesce(sum(amount_cents), 0)::float8 as cents from contributions where offline_method is null',
  );
  const matched = intents.filter(
    ({ id, status }) => status === 'succeeded' && (ours.has(id) || !unmatched.has(id)),
  );
  const netCents = sum(matched, (each) => each.netCents);
  return cents === netCents
    ? problems
    : [...problems, `Our books net ${cents}, and the gateway’s ${netCents}.`];
}
