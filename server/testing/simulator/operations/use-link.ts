import { signLink } from '../../../platform/signed-links.ts';
import type { Dice } from '../dice.ts';
import { crashesOf, type Simulation } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';
import { payAtPage } from '../pay-at-page.ts';

const NEEDS_PAYER = `p.status = 'failed' or (p.status = 'active' and p.collection = 'manual')`;

/** The page that a plan's link opens on this process, or null if it offers nothing. */
export async function openLink(process, dice: Dice, { id, payer }) {
  const { payLink } = process.api(null, payer.ip);
  const token = signLink(process.app, 'confirm', id).split('/').at(-1);
  const view = await payLink.get({ token });
  const choice = dice.pick(view.choices);
  if (!choice) return null;
  const input = {
    token,
    quoteId: choice.quoteId,
    useSavedMethod: view.canConfirm && choice.pays.length === 1 && dice.chance(0.3),
    authorizationAccepted: dice.chance(0.95),
  };
  return {
    subject: 'link' as const,
    payer,
    savesMethod: view.savesMethod,
    submit: (paymentToken) => payLink.pay({ ...input, paymentToken }),
    resume: (paymentToken) => payLink.resume({ token, paymentToken }),
  };
}

/** Mends a failed plan, pays a manual one, or only gives a healthy one a new method. */
export const useLink: Operation = {
  timesADay: 2,
  serves: crashesOf('link'),
  async run(sim: Simulation, dice) {
    const plan = await sim.pickPlan(dice, dice.chance(0.85) ? NEEDS_PAYER : `p.status = 'active'`);
    const page = plan && (await openLink(sim.server, dice, plan));
    if (page) await payAtPage(sim, dice, page);
  },
};
