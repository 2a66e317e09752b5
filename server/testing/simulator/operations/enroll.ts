import { randomUUID } from 'node:crypto';
import { addDays } from '../../../../shared/platform/calendar.ts';
import { todayAt } from '../../../orgs/org.ts';
import type { Dice } from '../dice.ts';
import { crashesOf, type Simulation } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';
import { payAtPage } from '../pay-at-page.ts';

function giftChoices(dice: Dice, kind: string, today) {
  const timing = kind === 'full' ? 'now' : dice.weighted({ recurring: 5, later: 1 });
  const startDate = timing === 'later' || dice.chance(0.3) ? addDays(today, dice.between(1, 9)) : null;
  return {
    amountCents: dice.between(1000, 9000),
    gift: {
      timing,
      frequency: 'weekly',
      startDate,
      endDate: dice.chance(0.3) ? addDays(today, dice.between(10, 60)) : null,
    },
  };
}

/** A new payer, with a form filled in as far as the payment details. */
export async function openCheckout(sim: Simulation, dice: Dice, { kind = 'plan', isFounding = false } = {}) {
  const number = sim.payers.length;
  const ip = `10.0.${number >> 8}.${number & 255}`;
  const api = sim.server.api(null, ip);
  const org = dice.pick(sim.orgs);
  const address = isFounding ? org.offers[0] : dice.pick(org.offers);
  const choices = {
    coversFees: dice.of('fees').chance(0.7),
    ...(address.isGiving && giftChoices(dice.of('gift'), kind, todayAt(sim.server.app, org.org))),
  };
  const { options } = await api.checkout.quote({ ...address, choices });
  const option = options.find((each) => each.kind === kind);
  const payer = { number, org, option, ip, email: `${number}@example.org`, mayBeLost: false };
  sim.payers.push(payer);

  const checkoutKey = randomUUID();
  const input = {
    ...address,
    checkoutKey,
    choices,
    payer: { name: `Payer ${number}`, email: payer.email },
    quoteId: option.quoteId,
    authorizationAccepted: true,
  };
  return {
    subject: 'checkout' as const,
    payer,
    savesMethod: kind === 'plan' && option.autoCharge,
    submit: (paymentToken) => api.checkout.submit({ ...input, paymentToken }),
    resume: () => api.checkout.resume({ checkoutKey }),
  };
}

export const enroll: Operation = {
  timesADay: 2,
  serves: [...crashesOf('checkout'), '3-D Secure passed', '3-D Secure failed', '3-D Secure abandoned'],
  async run(sim, dice) {
    await payAtPage(sim, dice, await openCheckout(sim, dice, { kind: dice.weighted({ plan: 9, full: 1 }) }));
  },
};
