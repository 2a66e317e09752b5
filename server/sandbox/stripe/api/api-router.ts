import express, { type Request, type Response, Router } from 'express';
import { accountIdOfKey } from '../accounts.ts';
import { HOUR_SECONDS, schedule } from '../delays.ts';
import { type Endpoint, ENDPOINTS } from '../endpoints.ts';
import { newId } from '../rows.ts';
import { runDueTasks } from '../run-due-tasks.ts';
import type { Store } from '../store.ts';
import { createsPayment, type Faults, isStoredError } from './faults.ts';
import { type Answer, answerOf, createIdempotency, type KeyedCall } from './idempotency.ts';
import type { RateLimit } from './rate-limit.ts';
import { invalid, isErrorReply, RATE_LIMITED, SERVER_ERROR, UNAUTHORIZED } from './replies.ts';
import type { Traffic } from './traffic.ts';

const LATE_CALL_SECONDS = 3 * HOUR_SECONDS;

/** Takes a call through Stripe's layers in Stripe's order: key, rate limit, idempotency, validation, the work. */
export function createApiRouter(
  store: Store,
  faults: Faults,
  traffic: Traffic,
  rateLimit: RateLimit,
): Router {
  const idempotency = createIdempotency(store);

  async function answerCall(
    endpoint: Endpoint,
    call: KeyedCall,
    id: string,
  ): Promise<Answer | 'drop' | 'hang'> {
    if (createsPayment(call) && !rateLimit.admit(call.accountId)) return answerOf(RATE_LIMITED);
    const validated = endpoint.validate(call.params);
    const recalled = idempotency.recall(call);
    const fault = faults.take(call, !recalled && !isErrorReply(validated));
    if (fault === 'rate_limit') return answerOf(RATE_LIMITED);
    if (fault === 'drop_before') return 'drop';

    const answer =
      recalled ??
      (isErrorReply(validated)
        ? answerOf(validated)
        : await idempotency.run(call, traffic.waitOutLatency(), () => {
            runDueTasks(store);
            const scope = { store, accountId: call.accountId, id };
            if (!fault || !isStoredError(fault)) return validated.run(scope);
            if (fault === 'error_after') validated.run(scope);
            if (fault === 'error_unconfirmed' && endpoint.path.endsWith('_intents'))
              validated.run({ ...scope, stopsShort: true });
            if (fault === 'error_late' && endpoint.method === 'post') {
              const task = { type: 'late_call', path: endpoint.path, id, params: call.params } as const;
              schedule(store, call.accountId, store.nowSeconds() + LATE_CALL_SECONDS, task);
            }
            return SERVER_ERROR;
          }));
    if (fault === 'drop_after') return 'drop';
    return fault === 'hang' ? 'hang' : answer;
  }

  const router = Router().use(express.urlencoded({ extended: true }));
  for (const endpoint of ENDPOINTS) {
    router[endpoint.method](endpoint.path, async (request: Request<{ id?: string }>, response) => {
      traffic.count(response);
      const secretKey = request.get('Authorization')?.replace(/^Bearer /, '') ?? '';
      const accountId = accountIdOfKey(store, 'secret', secretKey);
      const answer = accountId
        ? await answerCall(endpoint, callOf(request, accountId), request.params.id ?? '')
        : answerOf(UNAUTHORIZED);
      if (answer === 'drop') request.socket.destroy();
      else if (answer !== 'hang') send(response, answer);
    });
  }
  return router.use((request, response) => {
    const message = `Unrecognized request URL (${request.method}: ${request.baseUrl}${request.path}).`;
    send(response, answerOf(invalid(message, {}, 404)));
  });
}

function callOf(request: Request, accountId: string): KeyedCall {
  return {
    accountId,
    method: request.method,
    path: request.baseUrl + request.path,
    params: { ...request.query, ...(request.body as Record<string, unknown> | undefined) },
    idempotencyKey: request.method === 'POST' ? (request.get('Idempotency-Key') ?? null) : null,
  };
}

function send(response: Response, { status, json, isReplay }: Answer): void {
  if (isReplay) response.set('Idempotent-Replayed', 'true');
  response.status(status).set('Request-Id', newId('req')).type('json').end(json);
}
