import { randomUUID } from 'node:crypto';
import { crashesOf, unlessRefused } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';
import { PAGE_WEATHER } from '../pay-at-page.ts';
import { pickPayment } from '../pick-payment.ts';

export const refund: Operation = {
  timesADay: 1,
  serves: [...crashesOf('refund'), 'refund, forgiven', 'refund, owed', 'refund failed later'],
  async run(sim, dice) {
    const payment = pickPayment(sim, dice);
    const [contribution] = await sim.rows(
      `select c.id from gateway_accounts g
       join payment_attempts a on a.gateway_account_id = g.id and a.gateway_payment_id = $1
       join contributions c on c.attempt_id = a.id`,
      [payment?.id],
    );
    if (!contribution) return;
    const input = {
      contributionId: contribution.id,
      requestKey: randomUUID(),
      amountCents: dice.chance(0.4) ? payment.amount : dice.between(100, payment.amount >> 1),
      treatment: dice.pick(['forgiven', 'owed']),
    };
    (payment.refundsAsked ??= []).push({ ...input, isAfterBackup: Boolean(sim.backup) });

    const ask = () =>
      sim.server.api(payment.payer.org.admin).contributions.refund(input).catch(unlessRefused);
    let result = await sim.turn(
      dice,
      () => (dice.chance(0.5) ? sim.crash('refund', dice, ask) : ask()),
      PAGE_WEATHER,
    );
    if (dice.chance(0.5)) result = await sim.turn(dice.of('again'), ask);
    if (result?.status !== 'succeeded') return;
    sim.count(`refund, ${input.treatment}`);
    if (dice.chance(0.25)) sim.later(dice.between(1, 25), () => failLatestRefund(sim, payment));
  },
};

export function failLatestRefund({ stripe, count }, { id, payer }) {
  const made = stripe.refunds(payer.org.keys.secretKey).findLast((each) => each.payment_intent === id);
  if (made.status === 'failed') return;
  stripe.failRefund(made.id);
  count('refund failed later');
}
