import type { Operation } from '../operation.ts';

export const verifyMicrodeposits: Operation = {
  timesADay: 1,
  isOutside: true,
  serves: ['microdeposits verified', 'microdeposits ignored'],
  run({ stripe, feed, count, later }, dice) {
    for (const intentId of feed.awaitingMicrodeposits.splice(0)) {
      const isVerified = dice.chance(0.65);
      count(isVerified ? 'microdeposits verified' : 'microdeposits ignored');
      if (isVerified) later(dice.between(1, 8), () => stripe.verifyMicrodeposits(intentId));
    }
  },
};
