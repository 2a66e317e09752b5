import express, { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { accountToVerify, enterMicrodepositCode } from '../bank-debits.ts';
import type { Books } from '../store.ts';
import type { IntentRow } from '../rows.ts';
import { runDueTasks } from '../run-due-tasks.ts';
import { microdepositPage, type VerificationView } from './microdeposit-page.ts';
import { verificationPathOf } from './verification-url.ts';

const PATH = '/microdeposits/:id/:proof';
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'";

const entry = z.object({ code: z.string().trim().toUpperCase() }).catch({ code: '' });

/** Stands in for the page that Stripe hosts at an intent's `hosted_verification_url`. */
export function createMicrodepositRouter(books: Books): Router {
  function intentOf({ params, path }: Request<{ id: string }>): IntentRow | null {
    runDueTasks(books);
    const intent = books.get('intents', params.id);
    return intent && verificationPathOf(intent) === path ? intent : null;
  }

  return Router()
    .get(PATH, (request, response) => {
      const intent = intentOf(request);
      show(response, intent ? viewOf(books, intent) : { state: 'missing' });
    })
    .post(PATH, express.urlencoded(), (request, response) => {
      const intent = intentOf(request);
      if (!intent) {
        show(response, { state: 'missing' });
        return;
      }
      books.atomically(() => enterMicrodepositCode(books, intent, entry.parse(request.body).code));
      response.redirect(303, verificationPathOf(intent));
    });
}

function viewOf(books: Books, intent: IntentRow): VerificationView {
  const method = accountToVerify(books, intent);
  if (method)
    return {
      state: 'waiting',
      last4: method.bank.testNumber.slice(-4),
      wasWrong: Boolean(intent.wrongCodes),
    };
  const bank = books.get('methods', intent.methodId ?? intent.lastFailure?.methodId ?? '')?.bank;
  return { state: bank && bank.standing !== 'unverified' ? 'verified' : 'closed' };
}

function show(response: Response, view: VerificationView): void {
  response
    .status(view.state === 'missing' ? 404 : 200)
    .set({ 'Cache-Control': 'no-store', 'Content-Security-Policy': POLICY })
    .send(microdepositPage(view).source);
}
