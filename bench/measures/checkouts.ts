import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { openForm } from '../../server/payer/checkout/open-form.ts';
import { SECOND_MS } from '../../server/platform/clock.ts';
import type { CheckoutResult } from '../../shared/payer/checkout-schemas.ts';
import { formatNumber, percentile } from '../figures.ts';
import type { Measure } from '../measure.ts';
import type { Site } from '../open-site.ts';
import { withServer } from '../run-command.ts';
import { verifyCharges } from '../verify-charges.ts';

const AT_ONCE = 20;
const LATENCY_MS = 300;

/** One call makes the customer, and one the payment. */
const GATEWAY_MS = 2 * LATENCY_MS;

interface Submitted {
  beyondGatewayMs: number;
  error: string | null;
}

export const checkouts: Measure = {
  name: 'checkouts',
  run: ({ scaled, withSite, progress }) =>
    withSite({ plans: 3000, shape: 'due' }, async (site) => {
      await site.gateway.behave({ latencyMs: LATENCY_MS });
      const charged = async (): Promise<number> =>
        (await site.gateway.report()).payments.filter(({ key }) => key.includes(':installment:')).length;

      const settings = { GATEWAY_RATE_LIMIT: '25', SMTP_URL: site.gateway.smtpUrl };
      const [alone, [first = [], ...bursts]] = await withServer(site, settings, async (url) => {
        await untilMore(site, charged);
        const submitted = await submitBursts(site, url, { count: 1 + scaled(15), size: AT_ONCE });
        const single = await submitBursts(site, url, { count: scaled(10), size: 1 });
        await untilMore(site, charged);
        return [single.flat(), submitted];
      });

      const all = [alone, first, ...bursts].flat();
      const errors = all.flatMap(({ error }) => error ?? []);
      for (const error of new Set(errors)) progress(error);
      const installments = await charged();
      await verifyCharges(site, installments + all.length - errors.length);

      const timesOf = (some: Submitted[]): number[] => some.map(({ beyondGatewayMs }) => beyondGatewayMs);
      const p95Ms = percentile(timesOf(bursts.flat()), 95);
      const aloneP95Ms = percentile(timesOf(alone), 95);
      return [
        {
          measure: `Checkout submits, ${AT_ONCE} at once, during a charge run at 25 a second`,
          target: 'p95 under 250 ms beyond the gateway’s time; no errors',
          measured: `${formatNumber(p95Ms)} ms (one at a time: ${formatNumber(aloneP95Ms)} ms); ${errors.length} errors in ${all.length}`,
          isMet: p95Ms < 250 && errors.length === 0,
          figures: {
            submits: all.length,
            errors: errors.length,
            installments,
            p50Ms: percentile(timesOf(bursts.flat()), 50),
            p95Ms,
            aloneP95Ms,
            firstBurstP95Ms: percentile(timesOf(first), 95),
          },
        },
      ];
    }),
};

/** Proves that the charge run is under way. */
async function untilMore({ app }: Site, count: () => Promise<number>): Promise<void> {
  const before = await count();
  for (let waits = 0; (await count()) === before; waits++) {
    if (waits === 600) throw new Error('The server has charged nothing for a minute.');
    await sleep(100, null, { signal: app.stopping });
  }
}

async function submitBursts(
  site: Site,
  url: string,
  { count, size }: { count: number; size: number },
): Promise<Submitted[][]> {
  const { blocks } = await openForm(site.app, site.form);
  const options = blocks.flatMap((block) => ('offer' in block ? block.offer.options : []));
  const quoteId = options.find(({ kind }) => kind === 'plan')?.quoteId;
  const bursts: Submitted[][] = [];
  while (bursts.length < count) {
    bursts.push(await Promise.all(Array.from({ length: size }, () => submit(site, url, quoteId))));
    await sleep(SECOND_MS, null, { signal: site.app.stopping });
  }
  return bursts;
}

/** A new payer starts a plan of twelve installments, and pays the first. */
async function submit({ app, form }: Site, url: string, quoteId: string | undefined): Promise<Submitted> {
  const checkoutKey = randomUUID();
  const payer = { name: 'Sample Payer', email: `${checkoutKey}@example.org` };
  const input = {
    ...form,
    checkoutKey,
    payer,
    quoteId,
    authorizationAccepted: true,
    paymentToken: `ctoken_${checkoutKey.slice(0, 8)}`,
  };
  const startedMs = performance.now();
  const reply = await fetch(`${url}/trpc/checkout.submit`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: app.config.frontendUrl },
    body: JSON.stringify(input),
  });
  const body = (await reply.json()) as { result?: { data: CheckoutResult } };
  return {
    beyondGatewayMs: performance.now() - startedMs - GATEWAY_MS,
    error: body.result?.data.status === 'completed' ? null : JSON.stringify(body),
  };
}
