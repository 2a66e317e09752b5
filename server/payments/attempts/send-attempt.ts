import { setTimeout as sleep } from 'node:timers/promises';
import type { Gateway, Outcome } from '../../gateways/gateway.ts';
import type { Attempt } from './tables.ts';

const RATE_LIMIT_WAITS_MS = [100, 400, 1000];

/**
 * Makes an attempt's first call. It is repeated straight away only after a 429, which proves that the call did not run.
 */
export async function sendAttempt(gateway: Gateway, { request }: Attempt): Promise<Outcome> {
  let outcome = await gateway.send(request);
  for (const waitMs of RATE_LIMIT_WAITS_MS) {
    if (outcome.kind !== 'refused' || outcome.reason !== 'rate_limited') break;
    await sleep(waitMs);
    outcome = await gateway.send(request);
  }
  return outcome;
}
