import express, { type Request, type Response, Router } from 'express';
import type { Faults } from '../stripe/api/faults.ts';
import type { Endpoint } from './endpoint.ts';
import { ENDPOINTS } from './endpoints.ts';
import { passTime } from './pass-time.ts';
import { badUsage, internalError, Refusal } from './refusals.ts';
import { newId } from './rows.ts';
import type { Store } from './store.ts';

export function createApiRouter(store: Store, faults: Faults): Router {
  function answer(endpoint: Endpoint, request: Request<{ id?: string }>): object | 'drop' | 'hang' {
    const token = store.get('tokens', request.get('Authorization')?.replace(/^Bearer /, '') ?? '');
    if (!token || token.isRevoked) return badUsage(401, 'unauthorized', 'Unauthorized');
    if (request.get('GoCardless-Version') !== '2015-07-06')
      return badUsage(400, 'missing_version_header', 'The GoCardless-Version header is needed');

    const query = Object.fromEntries(new URL(request.originalUrl, store.origin()).searchParams);
    const body = (request.body ?? {}) as Record<string, unknown>;
    const fault = faults.take(
      { method: request.method, path: request.path, params: { ...query, ...body } },
      true,
    );
    if (fault === 'rate_limit') return badUsage(429, 'rate_limit_exceeded', 'Rate limit exceeded');
    if (fault === 'error_before') return internalError();
    if (fault === 'drop_before') return 'drop';

    passTime(store);
    const idempotencyKey = request.get('Idempotency-Key') ?? null;
    const call = {
      store,
      creditorId: token.creditorId,
      id: request.params.id ?? '',
      query,
      body,
      idempotencyKey,
    };
    const reply = orRefusal(() => endpoint.run(call));
    if (fault === 'hang') return 'hang';
    if (fault === 'drop_after') return 'drop';
    return fault ? internalError() : reply;
  }

  const router = Router();
  for (const endpoint of ENDPOINTS)
    router[endpoint.method](
      endpoint.path,
      express.json(),
      (request: Request<{ id?: string }>, response: Response) => {
        const reply = answer(endpoint, request);
        if (reply === 'drop') request.socket.destroy();
        else if (reply instanceof Refusal) refuse(response, reply);
        else if (reply !== 'hang') response.status(endpoint.status ?? 200).json(reply);
      },
    );
  return router;
}

function orRefusal(work: () => object): object {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function refuse(response: Response, { code, type, message, errors }: Refusal): void {
  const documentation_url = 'https://developer.gocardless.com/api-reference';
  response
    .status(code)
    .json({ error: { message, errors, documentation_url, type, request_id: newId('RQ'), code } });
}
