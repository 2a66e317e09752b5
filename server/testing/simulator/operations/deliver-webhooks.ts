import { processWebhooks } from '../../../payments/provider-events/process-webhooks.ts';
import { receiveWebhook } from '../../../payments/provider-events/receive-webhook.ts';
import { MINUTE_MS } from '../../../platform/clock.ts';
import { CALM } from '../network.ts';
import type { Operation } from '../operation.ts';

/** The rest are lost, which spares most of the time and is the harder case. */
const MOST_A_DAY = { routine: 1, other: 4 };

export const deliverWebhooks: Operation = {
  timesADay: 1,
  serves: ['webhook lost', 'webhook repeated', 'webhook reordered', 'crash: webhook, at any statement'],
  async run(sim, dice) {
    const { app } = sim.server;
    const waiting = sim.feed.undelivered.splice(0);
    const overtaken = new Set(waiting);
    const left = { ...MOST_A_DAY };
    for (const event of dice.shuffle(waiting)) {
      const {
        webhook,
        payer,
        org: { org },
      } = event;
      const kind = /^payment_intent\.(succeeded|processing)/.test(webhook.type) ? 'routine' : 'other';
      const fate = dice.weighted({ lost: 3, late: 1, delivered: 5, repeated: 1 });
      if (fate === 'late') sim.feed.undelivered.push(event);
      else overtaken.delete(event);
      if (fate === 'late') continue;
      if (fate === 'lost' || left[kind]-- <= 0) {
        sim.count('webhook lost');
        continue;
      }
      if (
        waiting.slice(0, waiting.indexOf(event)).some((each) => each.payer === payer && overtaken.has(each))
      )
        sim.count('webhook reordered');

      const receive = () =>
        receiveWebhook(app, 'stripe', org.slug, Buffer.from(webhook.body), webhook.sign());
      // One at a time, because the server takes several at once in an order that no seed decides.
      const work = () => processWebhooks(app, org);
      await sim.turn(dice.of(waiting.indexOf(event)), async () => {
        if (!(await receive())) throw new Error('A signed webhook was refused.');
        await (dice.chance(0.1) ? sim.crash('webhook', dice, work, ['at any statement']) : work());
      });
      if (fate === 'repeated') await receive().then(() => sim.count('webhook repeated'));
      const unfinished = await sim.rows(`select from webhook_events where status = 'received'`);
      if (unfinished.length === 0) continue;
      sim.clock.advance(2 * MINUTE_MS);
      await sim.turn(dice, work, CALM);
    }
  },
};
