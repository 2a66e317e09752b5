import express, { Router } from 'express';
import { z } from 'zod';
import type { GoCardlessSandbox } from './controls.ts';
import { EMPTY_ACCOUNT, GOOD_ACCOUNT } from './mandates.ts';
import type { Store } from './store.ts';

const holder = z.object({
  name: z.string().trim().min(1).max(100),
  accountNumber: z.string().regex(/^\d{8}$/),
});

const STYLE = `body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;max-width:26rem;margin:2rem auto;padding:0 1rem}
label{display:block;margin:1rem 0;font-weight:600}input,button{display:block;box-sizing:border-box;width:100%;padding:.6rem;font:inherit}
button{margin:1.5rem 0 1rem;background:#1a1a1a;color:#fff;border:0;border-radius:.4rem}`;

const FORM = `<form method="post">
<label>Account holder<input name="name" required maxlength="100" value="Sample Payer"></label>
<label>Sort code<input name="sortCode" required value="20-00-00"></label>
<label>Account number<input name="accountNumber" required pattern="[0-9]{8}" inputmode="numeric" value="${GOOD_ACCOUNT}"></label>
<p>With account ${EMPTY_ACCOUNT}, the first payment fails.</p>
<button>Set up this Direct Debit</button></form>`;

function page(flowId: string, content: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<title>Set up a Direct Debit</title><style>${STYLE}</style><main><h1>Set up a Direct Debit</h1>
<p>This page stands in for GoCardless. No real money moves.</p>${content}<a href="/gocardless/flow/${flowId}/exit">Go back</a></main></html>`;
}

/** The hosted page. Like the real one, it refuses to be framed. */
export function createFlowRouter(store: Store, controls: GoCardlessSandbox): Router {
  return Router().all(
    '/gocardless/flow/:id{/:exit}',
    express.urlencoded({ extended: false }),
    (request, response) => {
      const flow = store.get('billing_request_flows', request.params.id);
      if (!flow) return void response.sendStatus(404);
      if (request.params.exit) {
        response.redirect(303, flow.exit_uri);
        return;
      }
      const given = holder.safeParse(request.body);
      if (given.success && controls.authorize(flow.authorisation_url, given.data)) {
        response.redirect(303, flow.redirect_uri);
        return;
      }
      const isOpen = store.mustGet('billing_requests', flow.links.billing_request).status === 'pending';
      response
        .set('X-Frame-Options', 'DENY')
        .send(page(flow.id, isOpen ? FORM : '<p>This page can no longer be used.</p>'));
    },
  );
}
