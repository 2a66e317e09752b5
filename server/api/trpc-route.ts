import { createExpressMiddleware } from '@trpc/server/adapters/express';
import { fromNodeHeaders } from 'better-auth/node';
import type { Request, RequestHandler } from 'express';
import { type Auth, type StaffUser, trustedOrigins } from '../access/staff/auth.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { appRouter } from './app-router.ts';
import { bearerOf } from './bearer.ts';
import type { Context, DemoControls } from './context.ts';
import { appFor } from './observe-requests.ts';

const MAX_BODY_BYTES = 2 * 1024 * 1024;
const MAX_BATCH_SIZE = 20;

/** A page on another site can make a browser send our cookie, but cannot hide where it came from. */
export async function userFromOwnPage(app: App, auth: Auth, request: Request): Promise<StaffUser | null> {
  const origin = request.get('origin');
  if (origin && !trustedOrigins(app).includes(origin))
    throw new AppError(
      'forbidden',
      `Open Pledgeline at ${app.config.frontendUrl}, which is its FRONTEND_URL.`,
    );
  return auth.userOf(fromNodeHeaders(request.headers));
}

export function trpcRoute(app: App, auth: Auth, demo: DemoControls | null): RequestHandler {
  return createExpressMiddleware({
    router: appRouter,
    maxBodySize: MAX_BODY_BYTES,
    maxBatchSize: MAX_BATCH_SIZE,
    // The public pages send their queries by POST, which keeps link tokens out of proxies' logs.
    allowMethodOverride: true,
    createContext: ({ req, res }): Context => {
      res.setHeader('cache-control', 'no-store');
      let user: Promise<StaffUser | null> | undefined;
      const ip = req.ip?.replace(/^::ffff:/, '') ?? null;
      return {
        app: appFor(app, res),
        demo,
        ip,
        bearer: bearerOf(req),
        orgId: req.get('x-org-id') ?? null,
        user: () => (user ??= userFromOwnPage(app, auth, req)),
      };
    },
    onError: ({ error, path, ctx }) => {
      if (error.code === 'INTERNAL_SERVER_ERROR')
        (ctx?.app ?? app).log.error({ err: error.cause ?? error, path }, 'A procedure failed');
    },
  });
}
