import express, { Router } from 'express';
import { z } from 'zod';
import { html, type Markup } from '../mailbox/markup.ts';
import { consent, signIn } from './identity-router.ts';
import { type Store, dueOn, sumOf } from './store.ts';

const STYLE = `body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;max-width:44rem;margin:2rem auto;padding:0 1rem}
label{display:block;margin:.75rem 0}button{margin:1rem .5rem 0 0;padding:.6rem 1rem;font:inherit}
table{border-collapse:collapse;width:100%}td,th{padding:.4rem;border-top:1px solid #ddd;text-align:left;vertical-align:top}
td:last-child,th:last-child{text-align:right;font-variant-numeric:tabular-nums}`;

const answer = z.object({
  choice: z.enum(['allow', 'deny']),
  tenant: z.union([z.string(), z.array(z.string())]).default([]),
});

function page(title: string, content: Markup): string {
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width,initial-scale=1" />
      <title>${title}</title>
      ${{ source: `<style>${STYLE}</style>` }}
      <main>
        <h1>${title}</h1>
        <p>This page stands in for Xero, and holds sample data.</p>
        ${content}
      </main>
    </html>`.source;
}

function consentForm(store: Store): Markup {
  const boxes = store
    .all('tenants')
    .map(
      ({ id, name }) =>
        html`<label><input type="checkbox" name="tenant" value="${id}" checked /> ${name}</label>`,
    );
  return html`<form method="post">
    ${boxes}<button name="choice" value="allow">Allow access</button
    ><button name="choice" value="deny">Cancel</button>
  </form>`;
}

function row(label: string, hundredths: number): Markup {
  return html`<tr>
    <td>${label}</td>
    <td>${(hundredths / 100).toFixed(2)}</td>
  </tr>`;
}

/** The consent page, and an invoice as its link shows it. */
export function createPagesRouter(store: Store): Router {
  return Router()
    .all('/identity/connect/authorize', express.urlencoded({ extended: false }), (request, response) => {
      const asked = signIn.safeParse(request.query).data;
      const given = answer.safeParse(request.body).data;
      if (!asked) response.status(400).send(page('This sign-in is not valid', html``));
      else if (!given) response.send(page('Let Pledgeline into your books?', consentForm(store)));
      else
        response.redirect(
          303,
          consent(store, asked, given.choice === 'allow' ? [given.tenant].flat() : null),
        );
    })
    .get('/AccountsReceivable/View.aspx', (request, response) => {
      const invoice = store.get('documents', z.string().safeParse(request.query.InvoiceID).data);
      if (!invoice) return void response.sendStatus(404);
      const rows = [
        ...invoice.lines.map(({ description, accountCode, hundredths }) =>
          row(`${description} (${accountCode})`, hundredths),
        ),
        row('Total', sumOf(invoice.lines)),
        ...store
          .settlementsOf(invoice.id)
          .map(({ creditNoteId, date, hundredths }) =>
            row(`${creditNoteId ? 'Credit note' : 'Payment'}, ${date}`, -hundredths),
          ),
        row(`Amount due, ${invoice.currency}`, dueOn(store, invoice)),
      ];
      const contact = store.get('contacts', invoice.contactId)?.name ?? '';
      response.send(
        page(
          `Invoice ${invoice.number}`,
          html`<p>${contact}, ${invoice.date}</p>
            <table>
              ${rows}
            </table>`,
        ),
      );
    });
}
