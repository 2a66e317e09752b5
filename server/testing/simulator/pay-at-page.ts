import { BANKS, CARDS } from '../actors.ts';
import type { Dice } from './dice.ts';
import { ROUGH } from './network.ts';
import { type Simulation, unlessRefused } from './open-simulation.ts';

const METHODS = {
  card: { weight: 58, number: CARDS.visa },
  declined: { weight: 6, number: CARDS.insufficientFunds },
  checkedOnce: { weight: 18, number: CARDS.needsAuthentication },
  checkedAlways: { weight: 1, number: CARDS.alwaysNeedsAuthentication },
  bank: { weight: 7, accountNumber: BANKS.good },
  microdeposits: { weight: 6, accountNumber: BANKS.good, verification: 'microdeposits' },
  emptyBank: { weight: 3, accountNumber: BANKS.insufficientFunds },
  closedBank: { weight: 1, accountNumber: BANKS.closed },
};
const WEIGHTS = Object.fromEntries(Object.entries(METHODS).map(([name, { weight }]) => [name, weight]));
const MOST_TRIES = 3;

/** There are far fewer of these calls than of the daily run's. */
export const PAGE_WEATHER = Object.fromEntries(
  Object.entries(ROUGH).map(([fault, share]) => [fault, share * 2]),
);

interface Page {
  subject: 'checkout' | 'link';
  payer;
  savesMethod: boolean;
  submit(paymentToken: string): Promise<unknown>;
  resume(paymentToken: string): Promise<unknown>;
}

export function enterMethod({ stripe, feed }: Simulation, dice: Dice, { payer, savesMethod }) {
  const { number, accountNumber, verification } = METHODS[dice.weighted(WEIGHTS)];
  const { publishableKey } = payer.org.keys;
  const usage = savesMethod && { setupFutureUsage: 'off_session' };
  const token = number
    ? stripe.createConfirmationToken(publishableKey, { number, ...usage })
    : stripe.createBankToken(publishableKey, { accountNumber, verification, ...usage });
  feed.payerOf.set(token, payer);
  return token;
}

/** A payer tries until they are told that it worked or they lose patience, with the same details or with others. */
export async function payAtPage(sim: Simulation, dice: Dice, page: Page) {
  let token = enterMethod(sim, dice, page);
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    const submit = () => page.submit(token).catch(unlessRefused);
    let result = await sim.turn(
      dice.of(tries),
      () => (dice.chance(0.2) ? sim.crash(page.subject, dice, submit) : submit()),
      PAGE_WEATHER,
    );
    if (result?.status === 'requires_action' && meetBankCheck(sim, dice, result.clientSecret))
      result = await sim.turn(dice.of(tries, 'back'), () => page.resume(token).catch(unlessRefused));
    if (result?.status === 'completed' || result?.status === 'changed' || dice.chance(0.25)) return;
    if (result?.status === 'declined' || dice.chance(0.5)) token = enterMethod(sim, dice, page);
  }
}

/** Whether the payer comes back to the page. */
function meetBankCheck({ stripe, count, later }: Simulation, dice: Dice, clientSecret: string) {
  const ending = dice.weighted({ passed: 6, failed: 2, abandoned: 2 });
  count(`3-D Secure ${ending}`);
  if (ending !== 'abandoned') stripe.authenticate(clientSecret, ending === 'passed' ? 'pass' : 'fail');
  // The tab is still open, and its secret still pays unless we have canceled the intent.
  if (ending !== 'passed' && dice.chance(0.5))
    later(1, () => stripe.completeIntent(clientSecret.split('_secret_')[0]));
  return ending !== 'abandoned' && dice.chance(0.7);
}
