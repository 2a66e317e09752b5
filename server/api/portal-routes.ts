import express, { type Request, type RequestHandler, type Router } from 'express';
import { findPortalOrg } from '../payer/portal/request-link.ts';
import { writeCalendar } from '../payer/portal/write-calendar.ts';
import { admitVisitor, portalUrl, type Visitor } from '../people/portal-link.ts';
import type { App } from '../platform/app.ts';
import { MINUTE_MS } from '../platform/clock.ts';
import { AppError } from '../platform/errors.ts';
import { isWithinLimit, type RateLimit } from '../platform/rate-limit.ts';
import { printReceipt } from '../tax/receipts/print-receipt.ts';
import { downloadStatement } from '../tax/statements/download-statement.ts';
import { failDownload } from './fail-download.ts';

const BY_PERSON: RateLimit = { name: 'portal-files-by-person', most: 60, windowMs: 10 * MINUTE_MS };
/** Higher, since a congregation can share one IP address. */
const FROM_NETWORK: RateLimit = { name: 'portal-files-from-network', most: 300, windowMs: 10 * MINUTE_MS };

type PortalParams = Record<'orgSlug' | 'token', string>;

async function assertWithin(app: App, limit: RateLimit, subject: string): Promise<void> {
  if (!(await isWithinLimit(app, limit, subject)))
    throw new AppError('rate_limited', 'Too many files have been downloaded. Try again in ten minutes.');
}

async function admit(app: App, { ip, params }: Request<PortalParams>): Promise<Visitor> {
  await assertWithin(app, FROM_NETWORK, ip ?? '');
  const visitor = await admitVisitor(app, params.token).catch(async (error: unknown) => {
    if (!(error instanceof AppError)) throw error;
    // No page stands around this refusal, so it has to say where to ask.
    const org = await findPortalOrg(app, params.orgSlug);
    throw new AppError(error.code, `${error.message}\n\n${portalUrl(app, org)}`);
  });
  await assertWithin(app, BY_PERSON, visitor.person.id);
  return visitor;
}

function fileRoute<Params extends PortalParams>(
  app: App,
  make: (visitor: Visitor, params: Params) => Promise<{ name: string; content: Buffer | string }>,
): RequestHandler<Params> {
  return async (request, response) => {
    // The URL is the payer's key.
    response.set({
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      'x-robots-tag': 'noindex',
    });
    try {
      const { name, content } = await make(await admit(app, request), request.params);
      response.attachment(name).send(content);
    } catch (error) {
      failDownload(app, response, error);
    }
  };
}

export function portalRoutes(app: App): Router {
  return express
    .Router()
    .get(
      '/portal/:orgSlug/:token/receipts/:id.pdf',
      fileRoute<PortalParams & { id: string }>(app, ({ org, person }, { id }) =>
        printReceipt(app, org, { id, personId: person.id }),
      ),
    )
    .get(
      '/portal/:orgSlug/:token/statements/:startsOn.pdf',
      fileRoute<PortalParams & { startsOn: string }>(app, ({ org, person }, { startsOn }) =>
        downloadStatement(app, org, { personId: person.id, startsOn }),
      ),
    )
    .get(
      '/portal/:orgSlug/:token/calendar.ics',
      fileRoute(app, async (visitor) => ({
        name: `${visitor.org.slug}-payments.ics`,
        content: await writeCalendar(app, visitor),
      })),
    );
}
