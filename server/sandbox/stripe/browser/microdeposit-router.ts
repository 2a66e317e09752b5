import express, { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { accountToVerify, enterMicrodepositCode } from '../bank-debits.ts';
import type { IntentRow } from '../rows.ts';
import { runDueTasks } from '../run-due-tasks.ts';
import type { Store } from '../store.ts';
import { microdepositPage, type VerificationView } from './microdeposit-page.ts';
import { verificationPathOf } from './verification-url.ts';

const PATH = '/microdeposits/:id/:proof';
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'";

const entry = z.object({ code: z.string().trim().toUpperCase() }).catch({ code: '' });

/** Stands in for the page that Stripe hosts at an intent's `hosted_verification_url`. */
export function createMicrodepositRouter(store: Store): Router {
  function intentOf({ params, path }: Request<{ id: string }>): IntentRow | null {
    runDueTasks(store);
    const intent = store.get('intents', params.id);
    return intent && verificationPathOf(intent) === path ? intent : null;
  }

  return Router()
    .get(PATH, (request, response) => {
      const intent = intentOf(request);
      show(response, intent ? viewOf(store, intent) : { state: 'missing' });
    })
    .post(PATH, express.urlencoded(), (request, response) => {
      const intent = intentOf(request);
      if (!intent) {
        show(response, { state: 'missing' });
        return;
      }
      store.atomically(() => enterMicrodepositCode(store, intent, entry.parse(request.body).code));
      response.redirect(303, verificationPathOf(intent));
    });
}

function viewOf(store: Store, intent: IntentRow): VerificationView {
  const method = accountToVerify(store, intent);
  if (method)
    return {
      state: 'waiting',
      last4: method.bank.testNumber.slice(-4),
      wasWrong: Boolean(intent.wrongCodes),
    };
  const bank = store.get('methods', intent.methodId ?? intent.lastFailure?.methodId ?? '')?.bank;
  return { state: bank && bank.standing !== 'unverified' ? 'verified' : 'closed' };
}

function show(response: Response, view: VerificationView): void {
  response
    .status(view.state === 'missing' ? 404 : 200)
    .set({ 'Cache-Control': 'no-store', 'Content-Security-Policy': POLICY })
    .send(microdepositPage(view).source);
}
