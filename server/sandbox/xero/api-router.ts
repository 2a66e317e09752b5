import express, { type Request, type Response, Router } from 'express';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.ts';
import { digestOf } from '../../platform/digest.ts';
import { type Endpoint, ENDPOINTS, refusal, type Reply } from './endpoints.ts';
import { tenantsOf } from './identity-router.ts';
import type { Network } from './network.ts';
import type { Store } from './store.ts';

const KEY_LIFE_MS = 6 * MINUTE_MS;

/** For each tenant, on Xero's smallest plan. */
const LIMITS = [
  { span: 'minute', spanMs: MINUTE_MS, most: 60 },
  { span: 'day', spanMs: DAY_MS, most: 1000 },
];

export function createApiRouter(store: Store, network: Network): Router {
  const keys = new Map<string, { atMs: number; digest: string; reply: Reply }>();
  const callTimes = new Map<string, number[]>();

  function isOverLimit(tenantId: string, response: Response): boolean {
    const nowMs = store.now().getTime();
    const times = (callTimes.get(tenantId) ?? []).filter((atMs) => atMs > nowMs - DAY_MS);
    for (const { span, spanMs, most } of LIMITS) {
      const freeAtMs = (times.at(-most) ?? -Infinity) + spanMs;
      if (freeAtMs <= nowMs) continue;
      response.set({
        'Retry-After': String(Math.ceil((freeAtMs - nowMs) / SECOND_MS)),
        'X-Rate-Limit-Problem': span,
      });
      return true;
    }
    callTimes.set(tenantId, [...times, nowMs]);
    return false;
  }

  function answer(endpoint: Endpoint, request: Request<Record<string, string>>, response: Response): Reply {
    const tenants = tenantsOf(store, request);
    if (!tenants) return { status: 401, body: { Title: 'Unauthorized' } };
    const tenant = tenants.find(({ id }) => id === request.get('xero-tenant-id'));
    if (!tenant) return { status: 403, body: { Title: 'Forbidden' } };
    if (isOverLimit(tenant.id, response)) return { status: 429, body: {} };

    const nowMs = store.now().getTime();
    for (const [key, { atMs }] of keys) if (atMs <= nowMs - KEY_LIFE_MS) keys.delete(key);
    const key = request.get('Idempotency-Key');
    const digest = digestOf([request.originalUrl, request.body]);
    const earlier = key && keys.get(key);
    if (earlier)
      return earlier.digest === digest ? earlier.reply : refusal('The key was used for another request');

    const query = request.query as Record<string, string>;
    const reply = endpoint.run({ store, tenant, ids: request.params, query, body: request.body });
    if (key) keys.set(key, { atMs: nowMs, digest, reply });
    return reply;
  }

  const router = Router();
  for (const endpoint of ENDPOINTS)
    router[endpoint.method](
      `/api.xro/2.0${endpoint.path}`,
      express.json({ limit: '3.5mb' }),
      (request: Request<Record<string, string>>, response) =>
        network.carry(request, response, () => answer(endpoint, request, response)),
    );
  return router;
}
