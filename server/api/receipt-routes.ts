import { fromNodeHeaders } from 'better-auth/node';
import express, { type RequestHandler, type Router } from 'express';
import { receiptPath } from '../../shared/tax/receipts.ts';
import { statementPath } from '../../shared/tax/statement-years.ts';
import type { Auth } from '../access/staff/auth.ts';
import { assertPermitted } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { printReceipt } from '../tax/receipts/print-receipt.ts';
import { downloadStatement } from '../tax/statements/download-statement.ts';
import { failDownload } from './fail-download.ts';
import { admitMember } from './member.ts';

/** Each takes `org`, the organization's id, as the exports do. */
export function receiptRoutes(app: App, auth: Auth): Router {
  function pdfRoute<Params>(
    print: (org: Organization, params: Params) => Promise<{ name: string; content: Buffer }>,
  ): RequestHandler<Params> {
    return async (request, response) => {
      response.set('cache-control', 'no-store');
      try {
        const orgId = new URL(request.originalUrl, app.config.frontendUrl).searchParams.get('org');
        const { caller } = await admitMember(app, await auth.userOf(fromNodeHeaders(request.headers)), orgId);
        assertPermitted(caller, 'payment_plans.view');
        const { name, content } = await print(caller.org, request.params);
        response.attachment(name).send(content);
      } catch (error) {
        failDownload(app, response, error);
      }
    };
  }
  return express
    .Router()
    .get(
      receiptPath(':id'),
      pdfRoute<{ id: string }>((org, { id }) => printReceipt(app, org, { id })),
    )
    .get(
      statementPath(':personId', ':startsOn'),
      pdfRoute<{ personId: string; startsOn: string }>((org, params) => downloadStatement(app, org, params)),
    );
}
