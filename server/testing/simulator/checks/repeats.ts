import { feeIn, NO_FEE } from '../../../../shared/forms/covered-fee.ts';
import { coveredFeesOf } from '../../../../shared/forms/option-charges.ts';
import { dateIn, instantOf } from '../../../../shared/platform/calendar.ts';
import { DAY_MS } from '../../../platform/clock.ts';
import { groupBy, sum } from './gateway-books.ts';

const RATE = { feeBasisPoints: 290, feeFixedCents: 30 };

/** As the payer's statement names them. The down payment is 0. */
function installmentsOf({ operation, description, payer: { option } }) {
  if (operation === 'checkout') {
    const dueToday = (option.installments ?? []).filter((each) => each.dueToday);
    return dueToday.length > 0 ? dueToday.map((each) => each.installmentNumber) : [0];
  }
  if (description.endsWith('pledged gift')) return [1];
  const [, list = ''] = /installments? (.*) of/.exec(description) ?? /: gifts? (.*)/.exec(description) ?? [];
  const numbers = (list.match(/\d+/g) ?? []).map(Number);
  const [first, last] = numbers;
  return [
    ...(description.includes('down payment') ? [0] : []),
    ...(list.includes(' to ')
      ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
      : numbers),
  ];
}

function chargedTwice(payments) {
  const allowed = new Map();
  return payments.flatMap((payment) =>
    installmentsOf(payment).flatMap((number) => {
      const left = allowed.get(number) ?? 1;
      // An amount that the payer named may leave a part of an installment for later.
      const mayBePart = payment.operation === 'link' && payment.payer.extraCharges?.includes(payment.amount);
      allowed.set(number, left - (mayBePart ? 0 : 1) + payment.disputes.length + payment.owedRefunds.length);
      return left > 0 ? [] : [`was charged twice for installment ${number}`];
    }),
  );
}

function chargedTwiceInADay(payments, { org, askedOn = [] }) {
  const days = payments
    .filter(({ operation }) => operation === 'installment')
    .map(({ created }) => dateIn(org.org.timeZone, new Date(created * 1000)));
  return days
    .filter((day, index) => day === days[index - 1] && !askedOn.includes(day))
    .map((day) => `had two automatic charges on ${day}`);
}

function refundedTwice(payments) {
  return payments.flatMap(({ refunds, refundsAsked }) => {
    const ours = refunds.filter(({ metadata }) => metadata.pledgeline_key);
    const like = (amount) => refundsAsked.filter(({ amountCents }) => amountCents === amount).length;
    return [...groupBy(ours, ({ amount }) => amount)]
      .filter(([amount, made]) => made.length > like(amount))
      .map(([amount]) => `was refunded ${amount} more often than staff asked`);
  });
}

/** Only money that went back, was paid again and then returned to us can be too much, and staff must be shown it. */
function overpaid(payments, { option, coveredCents = 0 }, shownCents: number) {
  const cameBackCents = sum(payments, ({ disputes, owedRefunds }) =>
    sum([...disputes, ...owedRefunds].filter(({ status }) => status === 'won' || status === 'failed')),
  );
  // The gateway does not know a refund's treatment, so a restore forgives one that may have been collected again.
  const forgottenCents = sum(
    payments.flatMap(({ refundsAsked }) => refundsAsked),
    ({ treatment, isAfterBackup, amountCents }) => (treatment === 'owed' && isAfterBackup ? amountCents : 0),
  );
  // A covered fee pays nothing that is owed, and goes back last.
  const rate = coveredFeesOf(option) > 0 ? RATE : NO_FEE;
  const paidCents = sum(
    payments,
    ({ amount, netCents }) => netCents - Math.max(0, Math.min(netCents, feeIn(amount, rate))),
  );
  const overCents = paidCents + coveredCents - option.totalAmountCents;
  if (overCents > cameBackCents) return [`paid ${overCents} more than was owed`];
  if (overCents > shownCents) return [`overpaid ${overCents}, and staff are shown ${shownCents}`];
  return shownCents > cameBackCents + forgottenCents
    ? [`is shown to have overpaid ${shownCents}, for no cause`]
    : [];
}

/** A recurring gift has no total. No automatic charge may be above what the donor chose, and there is one gift a week. */
function gaveTooMuch(payments, { option, org, raisedToCents = 0 }) {
  const mostCents = Math.max(option.totalAmountCents, raisedToCents);
  const rate = coveredFeesOf(option) > 0 ? RATE : NO_FEE;
  const weeks =
    payments.length > 0
      ? (payments.at(-1).created * 1000 - +instantOf(option.anchorDate, 0, org.org.timeZone)) / (7 * DAY_MS)
      : 0;
  const again = sum(payments, ({ disputes, owedRefunds }) => disputes.length + owedRefunds.length);
  return [
    ...payments
      .filter(
        ({ operation, amount }) => operation === 'installment' && amount - feeIn(amount, rate) > mostCents,
      )
      .map(({ amount }) => `was charged ${amount} for a smaller gift`),
    ...(payments.length > weeks + 1 + again + (payments[0]?.payer.hastened ?? 0)
      ? ['gave more often than weekly']
      : []),
  ];
}

export async function repeatedPayments({ rows }, intents) {
  const overpayments = await rows(
    `select s.payer_email, sum(a.amount_cents)::int as cents from attention_items a
     join form_submissions s on s.id = a.form_submission_id
     where a.kind = 'overpayment' and a.cleared_at is null group by 1`,
  );
  const shown = new Map(overpayments.map((each) => [each.payer_email, each.cents]));
  const succeeded = intents.filter(({ status }) => status === 'succeeded');
  const repeats = [...groupBy(succeeded, ({ payer }) => payer)].flatMap(([payer, payments]) =>
    [
      ...chargedTwice(payments),
      ...chargedTwiceInADay(payments, payer),
      ...refundedTwice(payments),
      ...(payer.option.installments?.[0].repeats
        ? gaveTooMuch(payments, payer)
        : overpaid(payments, payer, shown.get(payer.email) ?? 0)),
    ].map((problem) => `Payer ${payer.number} ${problem}.`),
  );
  // Even if only one of them took money, it was luck that the other did not.
  const sentBlindly = [...groupBy(intents, ({ key }) => key).values()]
    .filter((same) => same.length > 1)
    .map(([{ payer }]) => `Payer ${payer.number} has two intents for one idempotency key.`);
  return [...repeats, ...sentBlindly];
}
