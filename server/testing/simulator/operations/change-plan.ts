import { randomUUID } from 'node:crypto';
import { addDays } from '../../../../shared/platform/calendar.ts';
import { todayAt } from '../../../orgs/org.ts';
import { signLink } from '../../../platform/signed-links.ts';
import { unlessRefused } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';

const RUNNING = `p.status = 'active'`;

/** Each kind of change, the plans that it suits, and its settings. New dates are never today's, which has had its run. */
const CHANGES = {
  pause: [
    RUNNING,
    (dice, today) => ({ until: dice.chance(0.5) ? addDays(today, dice.between(3, 20)) : null }),
  ],
  resume: [`p.status = 'paused'`],
  cancel: [`p.status in ('active', 'failed')`, () => ({ note: 'Sample reason' })],
  retry: [
    `exists (select from payment_plan_installments where payment_plan_id = p.id and status = 'failed') and p.authorization_accepted`,
  ],
  chargeNow: [`${RUNNING} and p.collection = 'automatic'`],
  changeNextDate: [RUNNING, (dice, today) => ({ date: addDays(today, dice.between(1, 20)), moveRest: true })],
  postpone: [RUNNING, () => ({ periods: 1 })],
  skip: [RUNNING, (dice) => ({ how: dice.pick(['move_to_end', 'forgive']) })],
  respread: [
    RUNNING,
    (dice, today) => ({
      installmentCount: dice.between(2, 9),
      frequency: 'weekly',
      firstDueDate: addDays(today, dice.between(1, 9)),
    }),
  ],
  forgive: [
    RUNNING,
    (dice) => ({
      kind: 'scholarship',
      amountCents: dice.between(100, 900),
      takeFrom: dice.pick(['end', 'all']),
    }),
  ],
  changeTotal: [
    `${RUNNING} and p.total_amount_cents - p.paid_amount_cents - p.forgiven_amount_cents > 2000`,
    (dice, today, totalCents) => ({
      totalAmountCents: totalCents + dice.pick([-1, 1]) * dice.between(100, 900),
    }),
  ],
  recordPayment: [
    RUNNING,
    (dice, today) => ({ amountCents: dice.between(100, 900), method: 'check', receivedOn: today }),
  ],
};

const ALSO = ['staff: reversePayment', 'staff: proposal accepted'];

/** Staff change plans, sometimes on a server that dies meanwhile, and then send the same request again. */
export const changePlan: Operation = {
  timesADay: 2,
  serves: [
    ...Object.keys(CHANGES).map((type) => `staff: ${type}`),
    ...ALSO,
    'crash: staff, at any statement',
  ],
  async run(sim, dice) {
    // A restore loses what staff did since the backup, and no gateway can bring that back.
    if (sim.backup) return;
    const done = (type) => sim.counts[`staff: ${type}`] ?? 0;
    for (const type of dice.shuffle(Object.keys(CHANGES)).sort((a, b) => done(a) - done(b))) {
      const plan = await sim.pickPlan(dice.of(type), CHANGES[type][0]);
      if (plan && (await make(sim, dice.of(type, 'make'), type, plan))) return;
    }
  },
};

async function make(sim, dice, type, { id: planId, payer, total_amount_cents: totalCents }) {
  const today = todayAt(sim.server.app, payer.org.org);
  const input = { planId, requestKey: randomUUID(), ...CHANGES[type][1]?.(dice, today, totalCents) };
  const plans = () => sim.server.api(payer.org.admin).plans;
  const ask = () => plans()[type](input).catch(unlessRefused);
  // What staff or the payer ask to have charged may fall on a day that has had a charge.
  if (type === 'retry' || type === 'chargeNow') (payer.askedOn ??= []).push(today);

  if (type === 'chargeNow' || type === 'changeNextDate') payer.hastened = (payer.hastened ?? 0) + 1;
  if (dice.chance(0.3))
    await sim.turn(dice.of('crash'), () => sim.crash('staff', dice, ask, ['at any statement']));
  const result = await sim.turn(dice, ask);
  if (!result) return false;
  sim.count(`staff: ${type}`);

  const isMade = result.outcome !== 'proposed' || (await accept(sim, dice, input));
  // Kept by the scenario itself, so that the check does not lean on our books: the card must never pay this too.
  const cover = (cents) => (payer.coveredCents = (payer.coveredCents ?? 0) + cents);
  cover(input.amountCents ?? 0);
  if (type === 'changeTotal' && isMade) cover(totalCents - input.totalAmountCents);
  if (type === 'recordPayment' && (!sim.counts[ALSO[0]] || dice.chance(0.3))) {
    const { contributions } = await plans().get({ id: planId });
    const contributionId = contributions.findLast(
      ({ offlineMethod, kind }) => offlineMethod && kind === 'payment',
    ).id;
    if (!(await plans().reversePayment({ planId, contributionId }).catch(unlessRefused))) return true;
    cover(-input.amountCents);
    sim.count(ALSO[0]);
  }
  return true;
}

async function accept(sim, dice, { requestKey }) {
  if (sim.counts[ALSO[1]] && dice.chance(0.3)) return false;
  const [{ id }] = await sim.rows('select id from plan_changes where request_key = $1', [requestKey]);
  const token = signLink(sim.server.app, 'accept', id).split('/').at(-1);
  const isAccepted = (await sim.server.api().proposal.accept({ token }).catch(unlessRefused)) !== null;
  if (isAccepted) sim.count(ALSO[1]);
  return isAccepted;
}
