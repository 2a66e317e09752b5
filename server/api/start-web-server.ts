import { once } from 'node:events';
import { createServer, STATUS_CODES } from 'node:http';
import compression from 'compression';
import express, { type ErrorRequestHandler } from 'express';
import { type Auth, createAuth } from '../access/staff/auth.ts';
import type { App } from '../platform/app.ts';
import { SECOND_MS } from '../platform/clock.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError, messageOf } from '../platform/errors.ts';
import { authRoutes } from './auth-routes.ts';
import type { DemoControls } from './context.ts';
import { downloadRoutes } from './download-routes.ts';
import { serveLiveEvents } from './live/serve-live-events.ts';
import { createMetrics } from './metrics.ts';
import { appFor, observeRequests } from './observe-requests.ts';
import { pageRoutes } from './page-routes.ts';
import { portalRoutes } from './portal-routes.ts';
import { receiptRoutes } from './receipt-routes.ts';
import { restRoutes } from './rest/rest-routes.ts';
import { REST_BASE } from './rest/route.ts';
import { securityHeaders } from './security-headers.ts';
import { UNEXPECTED } from './trpc.ts';
import { trpcRoute } from './trpc-route.ts';
import { uploadRoutes } from './upload-routes.ts';
import { webhookRoutes } from './webhook-routes.ts';

/** Longer than any gateway call, so that a checkout in flight can finish. */
const DRAIN_MS = 25 * SECOND_MS;

function routesOf(app: App, auth: Auth, demo: DemoControls | null): express.Express {
  const onError: ErrorRequestHandler = (error: { status?: number }, _request, response, next) => {
    if (response.headersSent) {
      next(error);
      return;
    }
    const status = error.status ?? 500;
    if (status >= 500) appFor(app, response).log.error({ err: error }, 'A request failed');
    response.status(status).json({ message: status >= 500 ? UNEXPECTED : STATUS_CODES[status] });
  };

  const metrics = app.config.metricsToken ? createMetrics(app, app.config.metricsToken) : null;

  return express()
    .set('trust proxy', app.config.trustProxy)
    .use(observeRequests(app, metrics?.record), securityHeaders(app), compression())
    .get('/healthz', async (_request, response) => {
      const isReady = await query(app.db, sql`select 1`).then(Boolean, () => false);
      response.status(isReady ? 200 : 503).json({ status: isReady ? 'ok' : 'database unavailable' });
    })
    .get('/metrics', metrics?.answer ?? ((_request, _response, next) => next()))
    .use('/trpc', trpcRoute(app, auth, demo))
    .use(REST_BASE, restRoutes(app))
    .use(authRoutes(app, auth), webhookRoutes(app), downloadRoutes(app, auth), uploadRoutes(app, auth))
    .use(receiptRoutes(app, auth), portalRoutes(app), pageRoutes(app))

    .use((_request, response) => response.status(404).type('text').send('There is nothing at this address.'))
    .use(onError);
}

export async function startWebServer(
  app: App,
  demo: DemoControls | null,
): Promise<{ close(): Promise<void> }> {
  const { host, port } = app.config;
  const auth = createAuth(app);
  const server = createServer(routesOf(app, auth, demo)).listen(port, host);
  await once(server, 'listening').catch((error: unknown) => {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'something else is using that port. Stop it, or set PORT.' : messageOf(error);
    throw new AppError('unavailable', `Cannot listen on ${host}:${port}: ${cause}`);
  });

  const live = serveLiveEvents(app, auth, server);

  // Browsers open spare connections that never carry a request, so only requests are waited for.
  let inFlight = 0;
  const closeIfQuiet = (): void => {
    if (!server.listening && inFlight === 0) server.closeAllConnections();
  };
  server.on('request', (_request, response) => {
    inFlight += 1;
    response.once('close', () => {
      inFlight -= 1;
      closeIfQuiet();
    });
  });

  return {
    close: async () => {
      const closed = once(server.close(), 'close');
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      closeIfQuiet();
      await Promise.all([closed, live.close()]);
      clearTimeout(deadline);
    },
  };
}
