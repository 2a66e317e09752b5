import { randomUUID } from 'node:crypto';
import { addDays } from '../../../../shared/platform/calendar.ts';
import { todayAt } from '../../../orgs/org.ts';
import { signLink } from '../../../platform/signed-links.ts';
import type { Dice } from '../dice.ts';

/** Says whether it found anything to act on. */
type Happening = (sim, dice: Dice) => unknown;

const RUNNING = `kind <> 'recurring' and status = 'active'`;
const OWING = `${RUNNING} and total_amount_cents - paid_amount_cents - forgiven_amount_cents > 3000`;

const today = ({ world }) => todayAt(world.app, world.org);

function payer(sim) {
  const number = sim.payerCount++;
  return { name: `Payer ${number % 3}`, email: `${String(number).padStart(5, '0')}@example.org` };
}

/** Enrolling waits during the days that a restore will lose, since nothing brings back a lost sign-up. */
function joining(join: (sim, dice: Dice, who) => unknown): Happening {
  return async (sim, dice) => !sim.backup && (await join(sim, dice, payer(sim)), true);
}

function onPlan(where: string, act: (sim, plan, dice: Dice) => unknown): Happening {
  return async (sim, dice) => {
    const plan = dice.pick(await sim.world.rows(`select * from payment_plans where ${where} order by id`));
    return plan && (await act(sim, plan, dice), true);
  };
}

function change(type: string, where: string, settings: (sim, plan, dice: Dice) => object): Happening {
  return onPlan(where, (sim, plan, dice) =>
    sim.world.staff.plans[type]({ planId: plan.id, requestKey: randomUUID(), ...settings(sim, plan, dice) }),
  );
}

/** Each payment has one thing done to it, and a plan's are preferred. */
function onPayment(source: string, act: (sim, payment, dice: Dice) => unknown, where = 'true'): Happening {
  return async (sim, dice) => {
    const payments = await sim.world.rows(
      `select c.*, a.gateway_payment_id as gateway_id from contributions c left join payment_attempts a on a.id = c.attempt_id
       left join gateway_accounts g on g.id = a.gateway_account_id
       where c.kind = 'payment' and coalesce(g.provider, 'offline') = $1 and ${where} order by c.receipt_number`,
      [source],
    );
    const nameOf = ({ gateway_id, id }) => gateway_id ?? id;
    const payment = dice.pick(payments.filter((each) => !sim.touched.has(nameOf(each))));
    if (payment) await (sim.touched.add(nameOf(payment)), act(sim, payment, dice));
    return payment;
  };
}

const OF_A_PLAN = `c.payment_plan_id in (select id from payment_plans where kind <> 'recurring')`;

async function refund({ world }, { id, amount_cents }, dice: Dice, treatment: string) {
  await world.refund(id, dice.chance(0.4) ? amount_cents : dice.between(100, amount_cents >> 1), {
    treatment,
  });
}

function dispute(result: 'won' | 'lost'): Happening {
  return onPayment('stripe', ({ world, later }, payment) => {
    const id = world.sandbox.stripe.openDispute(payment.gateway_id);
    later(() => world.sandbox.stripe.closeDispute(id, result));
  });
}

const recordPayment = (amountOf: (plan, dice: Dice) => number) =>
  change('recordPayment', OWING, (sim, plan, dice) => ({
    amountCents: amountOf(plan, dice),
    method: 'check',
    receivedOn: addDays(today(sim), -dice.between(0, 3)),
  }));

export const HAPPENINGS: Record<string, Happening> = {
  'card plan': joining(({ world, forms }, dice, who) =>
    world.enrollOn(dice.pick(forms), { ...who, choices: { coversFees: dice.chance(0.5) } }),
  ),
  'Direct Debit plan': joining(async ({ world, forms, debit }, dice, who) =>
    debit.complete(await world.fillIn(forms[0], { ...who, ...debit.byDebit() })),
  ),
  'payment in full': joining(({ world, forms }, dice, who) =>
    world.enrollOn(forms[0], { ...who, kind: 'full' }),
  ),
  'recurring gift': joining(({ world }, dice, who) =>
    world.give({ coversFees: true, frequency: 'quarterly' }, who, { allowFeeCover: true }),
  ),
  'offline payment': recordPayment((plan, dice) => dice.between(100, 2900)),
  'refund, forgiven': onPayment('stripe', (sim, payment, dice) => refund(sim, payment, dice, 'forgiven')),
  'refund, owed': onPayment('stripe', (sim, payment, dice) => refund(sim, payment, dice, 'owed'), OF_A_PLAN),
  'refund that fails': onPayment('stripe', async (sim, payment, dice) => {
    await refund(sim, payment, dice, payment.payment_plan_id ? dice.pick(['forgiven', 'owed']) : 'forgiven');
    const { stripe } = sim.world.sandbox;
    const { id } = stripe.refunds(sim.world.keys.secretKey).at(-1);
    sim.later(() => stripe.failRefund(id));
  }),
  'offline payment reversed': onPayment('offline', ({ world }, { id, payment_plan_id }) =>
    world.staff.plans.reversePayment({ planId: payment_plan_id, contributionId: id }),
  ),
  'dispute won': dispute('won'),
  'dispute lost': dispute('lost'),
  overpayment: onPayment(
    'stripe',
    async ({ world, later }, { gateway_id, payment_plan_id }) => {
      const id = world.sandbox.stripe.openDispute(gateway_id);
      await world.deliverWebhooks();
      later(() => world.sandbox.stripe.closeDispute(id, 'won'));
      await world.payByLink(world.linkFor(payment_plan_id));
    },
    `c.payment_plan_id in (select id from payment_plans where ${RUNNING})`,
  ),
  'late Direct Debit failure': onPayment('gocardless', ({ world }, payment) =>
    world.sandbox.gocardless.failLate(payment.gateway_id),
  ),
  'new card': onPlan(`status = 'failed' and gateway_provider = 'stripe'`, ({ world }, { id }) =>
    world.payByLink(world.linkFor(id)),
  ),
  'write-off': change(
    'forgive',
    `${OWING.replace(`= 'active'`, `in ('active', 'failed')`)}`,
    (sim, plan, dice) => ({
      kind: dice.pick(['scholarship', 'write_off']),
      amountCents: dice.chance(0.2)
        ? plan.total_amount_cents - plan.paid_amount_cents - plan.forgiven_amount_cents
        : dice.between(100, 2000),
    }),
  ),
  skip: change('skip', OWING, () => ({ how: 'forgive' })),
  'total raised': onPlan(`${RUNNING} and surplus_cents = 0`, async ({ world }, plan, dice) => {
    const requestKey = randomUUID();
    const totalAmountCents = Number(plan.total_amount_cents) + dice.between(500, 5000);
    const { outcome } = await world.staff.plans.changeTotal({
      planId: plan.id,
      requestKey,
      totalAmountCents,
    });
    const [{ id }] = await world.rows('select id from plan_changes where request_key = $1', [requestKey]);
    if (outcome === 'proposed')
      await world.anonymous.proposal.accept({ token: signLink(world.app, 'accept', id).split('/').at(-1) });
  }),
  'total lowered': change('changeTotal', OWING, (sim, plan, dice) => ({
    totalAmountCents: dice.chance(0.3)
      ? Math.max(100, plan.paid_amount_cents - 500)
      : plan.total_amount_cents - dice.between(100, 2000),
  })),
  cancellation: change('cancel', `kind <> 'recurring' and status in ('active', 'failed')`, () => ({
    note: 'Sample reason',
  })),
  'plan reclassified': onPlan(RUNNING, ({ world, fundIds }, { id, fund_id }, dice) =>
    world.staff.plans.bulkReclassify({
      ids: [id],
      fundId: dice.pick(fundIds.filter((each) => each !== fund_id)),
    }),
  ),
  'contribution reclassified': async ({ world, fundIds }, dice) => {
    const row = dice.pick(await world.rows('select id, fund_id from contributions order by id'));
    const fundId = dice.pick(fundIds.filter((each) => each !== row?.fund_id));
    return row && world.staff.contributions.bulkReclassify({ ids: [row.id], fundId });
  },
  'people merged': async ({ world }, dice) => {
    const [keep, merge] = dice.shuffle(
      await world.rows(
        'select id from people where merged_into_id is null and erased_at is null order by id',
      ),
    );
    return merge && (await world.staff.people.merge({ keepId: keep.id, mergeId: merge.id }), true);
  },
  'person erased': onPlan(`donor_name <> 'Erased person' and status <> 'active'`, ({ world }, plan) =>
    world.staff.people.erase({ id: plan.person_id }),
  ),
};
