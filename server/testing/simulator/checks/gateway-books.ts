import { readAttemptKey } from '../../../payments/attempts/attempt-key.ts';
import type { Simulation } from '../open-simulation.ts';

export function sum(rows, amountOf = ({ amount }) => amount) {
  return rows.reduce((total, row) => total + amountOf(row), 0);
}

export function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(keyOf(row))) groups.set(keyOf(row), []);
    groups.get(keyOf(row)).push(row);
  }
  return groups;
}

/** Every intent as the gateway holds it, with its payer and what has gone back. Nothing here comes from our tables. */
export function readGatewayBooks({ stripe, orgs, feed }: Simulation) {
  const asked = new Map(feed.payments.map(({ id, refundsAsked = [] }) => [id, refundsAsked]));
  return orgs.flatMap(({ keys: { secretKey } }) => {
    const allRefunds = groupBy(stripe.refunds(secretKey), (each) => each.payment_intent);
    const allDisputes = groupBy(stripe.disputes(secretKey), (each) => each.payment_intent);
    return stripe.paymentIntents(secretKey).map((intent) => {
      const { id, amount, status, created, description, customer, metadata } = intent;
      const refunds = allRefunds.get(id) ?? [];
      const disputes = (allDisputes.get(id) ?? []).filter((each) => !each.status.startsWith('warning'));
      const refundsAsked = asked.get(id) ?? [];
      const owedRefunds = refunds.filter((refund) =>
        refundsAsked.some((each) => each.treatment === 'owed' && each.amountCents === refund.amount),
      );
      return {
        ...{ id, amount, status, created, description, refunds, disputes, refundsAsked, owedRefunds },
        payer: feed.payerOf.get(customer),
        key: metadata.pledgeline_key,
        operation: readAttemptKey(metadata.pledgeline_key).operation,
        isDeclined: Boolean(intent.last_payment_error),
        netCents:
          amount -
          sum(refunds.filter((each) => each.status !== 'failed')) -
          sum(disputes.filter((each) => each.status !== 'won')),
      };
    });
  });
}

const MOST_STATEMENTS = 8;

/** What the gateway holds for the first few payers whom the problems name. */
export function statementsOf(problems: string[], intents) {
  const numbers = new Set(problems.flatMap((problem) => /^Payer (\d+)/.exec(problem)?.[1] ?? []));
  const line = ({ created, amount, status }) =>
    `${new Date(created * 1000).toISOString()} ${amount} ${status}`;
  return [...numbers]
    .slice(0, MOST_STATEMENTS)
    .flatMap((number) => [
      `Payer ${number} at the gateway:`,
      ...intents
        .filter(({ payer }) => payer.number === Number(number))
        .flatMap((intent) => [
          `  ${line(intent)}: ${intent.description} (${intent.key.replace(/:[\w-]{36}/, '')})`,
          ...[...intent.refunds, ...intent.disputes].map((each) => `    ${line(each)}: ${each.object}`),
        ]),
    ]);
}
