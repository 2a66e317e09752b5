import { CARDS } from '../actors.ts';
import type { Dice } from './dice.ts';
import { CALM } from './network.ts';
import { type Simulation, unlessRefused } from './open-simulation.ts';
import { openCheckout } from './operations/enroll.ts';

export const FOUNDING_DAYS = 7;
const LEAST_A_DAY = 4;
const ATTEMPTS_A_FOUNDER = 100;

/** The first week fills the books with long weekly plans, since an installment takes far less time than an enrollment. */
export async function enrollFounders(sim: Simulation, dice: Dice, attempts: number) {
  if (sim.day >= FOUNDING_DAYS) return;
  const count = LEAST_A_DAY + Math.floor(attempts / ATTEMPTS_A_FOUNDER / FOUNDING_DAYS);
  for (let nth = 0; nth < count; nth++) {
    const { payer, submit } = await openCheckout(sim, dice.of(nth), { isFounding: true });
    const card = { number: CARDS.visa, setupFutureUsage: 'off_session' };
    const token = sim.stripe.createConfirmationToken(payer.org.keys.publishableKey, card);
    sim.feed.payerOf.set(token, payer);
    await sim.turn(dice, () => submit(token).catch(unlessRefused), CALM);
  }
}
