import { join } from 'node:path';
import express, { type Response, Router } from 'express';
import { z } from 'zod';
import { packageRoot } from '../../../platform/package-root.ts';
import { accountIdOfKey } from '../accounts.ts';
import { bodyOf, invalid, isErrorReply, noSuch, ok, type Reply, UNAUTHORIZED } from '../api/replies.ts';
import { authenticateIntent, intentOfSecret } from '../confirm-intent.ts';
import { createToken, TOKEN_LIFE_SECONDS } from '../confirmation-tokens.ts';
import { intentObject } from '../objects/intent-objects.ts';
import { methodObject } from '../objects/objects.ts';
import type { IntentRow, TokenRow } from '../rows.ts';
import { runDueTasks } from '../run-due-tasks.ts';
import type { Store } from '../store.ts';
import { ROUTING_NUMBER } from '../test-banks.ts';

const tokenTerms = z.object({
  key: z.string(),
  setupFutureUsage: z.enum(['off_session', 'on_session']).optional(),
});
const cardRequest = tokenTerms.extend({
  number: z.string(),
  expMonth: z.int().min(1).max(12),
  expYear: z.int(),
});
const bankRequest = tokenTerms.extend({
  routingNumber: z.string(),
  accountNumber: z.string(),
  verification: z.enum(['instant', 'microdeposits']),
});
const tokenRequest = z.union([cardRequest, bankRequest]);
const intentRequest = z.object({ key: z.string(), clientSecret: z.string() });
const challengeRequest = intentRequest.extend({ result: z.enum(['pass', 'fail']) });

/** Serves the stand-in for Stripe.js, and the calls that it makes. Those are private at Stripe, so these are ours. */
export function createBrowserRouter(store: Store): Router {
  function withIntent(request: z.output<typeof intentRequest>, act: (intent: IntentRow) => IntentRow): Reply {
    const accountId = accountIdOfKey(store, 'publishable', request.key);
    if (!accountId) return UNAUTHORIZED;
    runDueTasks(store);
    const intent = intentOfSecret(store, request.clientSecret);
    if (intent?.accountId !== accountId) return noSuch('intent', request.clientSecret, 'client_secret', 404);
    return ok(intentObject(store, act(intent)));
  }

  return Router()
    .use(express.static(join(packageRoot, 'dist', 'sandbox')))
    .use(express.json())
    .get('/today', (_request, response) => {
      response.json({ nowSeconds: store.nowSeconds() });
    })
    .post('/confirmation-tokens', (request, response) => {
      answer(response, tokenRequest.safeParse(request.body), ({ key, ...entry }) => {
        if ('routingNumber' in entry && entry.routingNumber !== ROUTING_NUMBER) {
          return invalid(`Use the routing number ${ROUTING_NUMBER} in the sandbox.`, {
            code: 'routing_number_invalid',
          });
        }
        const token = createToken(store, key, entry);
        return isErrorReply(token) ? token : ok(tokenObject(token));
      });
    })
    .get('/intent', (request, response) => {
      // The only call made from the merchant's page. The others come from frames on this origin.
      response.set('Access-Control-Allow-Origin', '*');
      answer(response, intentRequest.safeParse(request.query), (query) =>
        withIntent(query, (intent) => intent),
      );
    })
    .post('/challenge', (request, response) => {
      answer(response, challengeRequest.safeParse(request.body), (body) =>
        withIntent(body, (intent) => authenticateIntent(store, intent, body.result)),
      );
    });
}

function answer<Input>(
  response: Response,
  input: z.ZodSafeParseResult<Input>,
  run: (input: Input) => Reply,
): void {
  const reply = input.success ? run(input.data) : invalid(z.prettifyError(input.error));
  response.status(reply.status).set('Cache-Control', 'no-store').json(bodyOf(reply));
}

function tokenObject(token: TokenRow): object {
  const { type, card, us_bank_account, billing_details } = methodObject({
    ...token,
    customerId: null,
    scriptedDeclines: [],
  });
  return {
    id: token.id,
    object: 'confirmation_token',
    created: token.created,
    expires_at: token.created + TOKEN_LIFE_SECONDS,
    livemode: false,
    mandate_data: token.bank ? { customer_acceptance: { type: 'online', online: null } } : null,
    payment_method_preview: { type, card, us_bank_account, billing_details },
    setup_future_usage: token.setupFutureUsage,
  };
}
