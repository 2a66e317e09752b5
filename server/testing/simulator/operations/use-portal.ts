import { randomUUID } from 'node:crypto';
import { addDays, dateIn } from '../../../../shared/platform/calendar.ts';
import { todayAt } from '../../../orgs/org.ts';
import { portalLinkFor } from '../../../people/portal-link.ts';
import { plansOfOneBatch, runCharges } from '../daily-run.ts';
import { unlessRefused } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';
import { enterMethod } from '../pay-at-page.ts';
import { stallPoint } from '../steps.ts';

const GIFT = `p.kind = 'recurring' and p.status in ('active', 'failed')`;
const FIXED = `p.kind = 'installments' and p.status = 'active' and p.installment_count < 100`;

/** Each thing that a payer can do in the portal, the plans that it suits, and how to get it ready. */
const ACTIONS = {
  payoff: [FIXED, (page) => paying(page, 'payoff')],
  extra: [FIXED, (page) => paying(page, 'extra', page.dice.between(500, 6000))],
  changeAmount: [
    GIFT,
    (page) => changing(page, { type: 'changeAmount', amountCents: page.dice.between(1000, 9000) }),
  ],
  skip: [GIFT, (page) => changing(page, { type: 'skip', how: 'move_to_end' })],
  pause: [
    GIFT,
    (page) => changing(page, { type: 'pause', until: addDays(page.today, page.dice.between(3, 20)) }),
  ],
  cancel: [GIFT, (page) => changing(page, { type: 'cancel' })],
};

/** A payer acts while the daily run is at work, if possible on their very plan. One of the two stands still halfway. */
export const usePortal: Operation = {
  timesADay: 1,
  serves: [...Object.keys(ACTIONS).map((name) => `portal: ${name}`), 'portal racing the run'],
  async run(sim, dice) {
    // A restore loses what was changed since the backup, and no gateway can bring that back.
    if (sim.backup) return;
    const done = (name) => sim.counts[`portal: ${name}`] ?? 0;
    for (const name of dice.shuffle(Object.keys(ACTIONS)).sort((a, b) => done(a) - done(b))) {
      const [suits, prepare] = ACTIONS[name];
      const due = await sim.pickPlan(
        dice,
        `${suits} and p.next_charge_date <= '${dateIn('America/Los_Angeles', sim.clock.now())}'`,
      );
      const plan = due ?? (await sim.pickPlan(dice, suits));
      if (plan && (await visit(sim, dice.of(name), plan, prepare, Boolean(due))))
        return sim.count(`portal: ${name}`);
    }
  },
};

async function visit(sim, dice, plan, prepare, isDue) {
  const { org } = plan.payer;
  const isRunStalled = dice.chance(0.5);
  const process = isRunStalled ? sim.rival : sim.server;
  const token = (await portalLinkFor(process.app, org.org, plan.payer.email)).split('/').at(-1);
  const page = {
    sim,
    dice,
    plan,
    token,
    api: process.api(null, plan.payer.ip),
    today: todayAt(process.app, org.org),
  };
  const confirm = await prepare(page).catch(unlessRefused);
  if (!confirm) return false;

  let isDone = false;
  const act = async () => void (isDone = Boolean(await confirm().catch(unlessRefused)));
  const run = () => runCharges(isRunStalled ? sim.server : sim.rival, org);
  const races = isDue && (await plansOfOneBatch(sim, org)).length > 0;
  const [first, second] = isRunStalled ? [run, act] : [act, run];
  const race = () =>
    sim.server.stallAt(stallPoint(dice), first, () =>
      second().then(() => sim.count('portal racing the run')),
    );
  await sim.turn(dice, races ? race : act);
  return isDone;
}

async function changing({ api, token, plan }, change) {
  const request = { token, planId: plan.id, change };
  const { previewId } = await api.portal.preview(request);
  plan.payer.raisedToCents = Math.max(plan.payer.raisedToCents ?? 0, change.amountCents ?? 0);
  return () =>
    api.portal.change({ ...request, previewId, requestKey: randomUUID(), authorizationAccepted: true });
}

async function paying({ sim, dice, api, token: portalToken, plan }, kind, extraCents = undefined) {
  const { payToken: token } = (await api.portal.get({ token: portalToken })).plans.find(
    ({ id }) => id === plan.id,
  );
  const choice = (await api.payLink.get({ token, extraCents })).choices.find((each) => each.kind === kind);
  if (!choice) return null;
  if (extraCents) (plan.payer.extraCharges ??= []).push(choice.amountCents);
  const input = {
    token,
    extraCents,
    quoteId: choice.quoteId,
    paymentToken: enterMethod(sim, dice, { payer: plan.payer, savesMethod: false }),
  };
  return async () => (await api.payLink.pay(input)).status === 'completed';
}
