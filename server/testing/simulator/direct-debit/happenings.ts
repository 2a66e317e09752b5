import { randomUUID } from 'node:crypto';
import { makeChange } from '../../../payments/plan-changes/make-change.ts';
import { processWebhooks } from '../../../payments/provider-events/process-webhooks.ts';
import { receiveWebhook } from '../../../payments/provider-events/receive-webhook.ts';
import type { Dice } from '../dice.ts';

/** `run` says whether it found anything to act on. */
interface Happening {
  everyDays: number;
  run(sim, dice: Dice): unknown;
}

const MOST_PAYERS = 60;

async function enroll(sim, dice: Dice) {
  if (sim.payerCount >= MOST_PAYERS) return false;
  const number = sim.payerCount++;
  const input = await sim.debit.fillInGift(
    { amountCents: 1000 + number, frequency: 'weekly' },
    { email: `${number}@example.org` },
  );
  const { checkout } = sim.server.api();
  const result = await sim.turn(dice, () => checkout.submit(input));
  if (!result?.hostedPage?.url || dice.chance(0.1)) return false;
  sim.bank.authorize(result.hostedPage.url);
  if (dice.chance(0.6)) await sim.turn(dice.of('back'), () => checkout.resume(input));
  return true;
}

/** Some batches are lost, and some come twice. */
async function deliverWebhooks({ world, server: { app }, bank, debit }, dice: Dice) {
  for (const { body, signature } of bank.takeWebhooks(debit.accessToken))
    for (let times = dice.between(0, 2); times > 0; times--)
      await receiveWebhook(app, 'gocardless', world.org.slug, Buffer.from(body), signature);
  await processWebhooks(app, world.org);
  return true;
}

function onPayment(everyDays: number, act: (sim, id: string, dice: Dice) => unknown): Happening {
  return {
    everyDays,
    async run(sim, dice) {
      const collected = sim.debit
        .payments()
        .filter(({ status, amount_refunded }) => status === 'paid_out' && amount_refunded === 0);
      const payment = dice.pick(collected.sort((a, b) => a.amount - b.amount));
      if (payment) await act(sim, payment.id, dice);
      return payment;
    },
  };
}

function onPlan(everyDays: number, status: string, act: (sim, plan, dice: Dice) => unknown): Happening {
  return {
    everyDays,
    async run(sim, dice) {
      const plans = await sim.world.rows(
        `select p.id, m.gateway_method_id as mandate from payment_plans p join payment_methods m on m.id = p.payment_method_id
         where p.status = $1 order by p.donor_email`,
        [status],
      );
      const plan = dice.pick(
        plans.filter(({ mandate }) =>
          sim.bank
            .rows(sim.debit.accessToken, 'mandates')
            .some(({ id, status }) => id === mandate && status === 'active'),
        ),
      );
      if (plan) await act(sim, plan, dice);
      return plan;
    },
  };
}

function change(made) {
  return ({ world: { org }, server, turn }, { id }, dice: Dice) =>
    turn(dice, () =>
      makeChange(
        server.app,
        { org, actor: { type: 'operator' } },
        { planId: id, note: 'Asked', notifyPayer: true },
        made,
      ),
    );
}

async function refund({ world, server, turn }, id: string, dice: Dice) {
  const [paid] = await world.rows(
    'select c.id from contributions c join payment_attempts a on a.id = c.attempt_id where a.gateway_payment_id = $1',
    [id],
  );
  const input = { contributionId: paid?.id, amountCents: 300, requestKey: randomUUID() };
  if (paid) await turn(dice, () => server.api(world.admin).contributions.refund(input));
}

export const HAPPENINGS: Record<string, Happening> = {
  enrollment: { everyDays: 1, run: enroll },
  webhooks: { everyDays: 3, run: deliverWebhooks },
  failure: onPlan(5, 'active', ({ bank }, { mandate }) => bank.failNext(mandate)),
  pause: onPlan(6, 'active', change({ type: 'pause', until: null })),
  resumption: onPlan(7, 'paused', change({ type: 'resume' })),
  cancellation: onPlan(17, 'active', change({ type: 'cancel' })),
  'replaced mandate': onPlan(8, 'active', ({ bank }, { mandate }) => bank.replaceMandate(mandate)),
  'canceled mandate': onPlan(13, 'active', ({ bank }, { mandate }) => bank.endMandate(mandate)),
  refund: onPayment(4, refund),
  'refund in the dashboard': onPayment(9, ({ bank }, id) => bank.refundInDashboard(id, 200)),
  'late failure': onPayment(11, ({ bank }, id) => bank.failLate(id)),
  chargeback: onPayment(19, ({ bank }, id) => bank.chargeBack(id)),
};
