import pMap from 'p-map';
import { gatewayOf, requireCurrentAccount } from '../../server/orgs/gateway-accounts.ts';
import { SECOND_MS } from '../../server/platform/clock.ts';
import { cents } from '../../shared/platform/money.ts';
import { formatNumber, timeMs } from '../figures.ts';
import type { Measure } from '../measure.ts';
import type { Site } from '../open-site.ts';
import { INSTALLMENT_CENTS } from '../plan-rows.ts';
import { timeChargeRun } from '../time-charge-run.ts';

const LATENCY_MS = 300;

export const slowGateway: Measure = {
  name: 'slow-gateway',
  run: ({ scaled, withSite }) => {
    const plans = scaled(10_000);
    return withSite({ plans, shape: 'due' }, async (site) => {
      const run = await timeChargeRun(site, plans, LATENCY_MS);
      const loopPerSecond = await loopRate(site);
      const times = run.perSecond / loopPerSecond;
      return [
        {
          measure: `Charge run, gateway answering in ${LATENCY_MS} ms`,
          target: '50 times a loop of three at a time',
          measured: `${formatNumber(times)} times: ${formatNumber(run.perSecond)} a second against ${formatNumber(loopPerSecond, 1)}`,
          isMet: times >= 50,
          figures: { ...run, loopPerSecond, times },
        },
      ];
    });
  },
};

/** The loop only calls the gateway and keeps no books, so no real one could be faster. */
async function loopRate({ app, org }: Site): Promise<number> {
  const gateway = gatewayOf(app, await requireCurrentAccount(app, org, 'stripe'));
  const charge = async (number: number): Promise<void> => {
    const { kind } = await gateway.send({
      orgId: org.id,
      idempotencyKey: `loop:${number}`,
      customerId: `cus_${number}`,
      amountCents: cents(INSTALLMENT_CENTS),
      currency: org.currency,
      description: 'Tuition',
      methodTypes: ['card'],
      source: { type: 'saved', methodId: `pm_${number}` },
    });
    if (kind !== 'succeeded') throw new Error(`A charge of the loop ended as ${kind}.`);
  };
  const numbers = Array.from({ length: 30 }, (_, index) => index);
  return (numbers.length * SECOND_MS) / (await timeMs(() => pMap(numbers, charge, { concurrency: 3 })));
}
