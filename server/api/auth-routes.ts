import { fromNodeHeaders } from 'better-auth/node';
import express, { type Request, type Router } from 'express';
import type { App } from '../platform/app.ts';
import { HOUR_MS, MINUTE_MS } from '../platform/clock.ts';
import { isWithinLimit, type RateLimit } from '../platform/rate-limit.ts';
import { type Auth, AUTH_PATH } from '../staff/auth.ts';

interface Limits {
  byAddress?: RateLimit;
  byEmail?: RateLimit;
}

/** The only Better Auth routes that are served. There is no sign-up among them. */
const ROUTES: Record<string, Limits> = {
  '/sign-in/email': {
    byAddress: { name: 'sign-in-address', most: 100, windowMs: 15 * MINUTE_MS },
    byEmail: { name: 'sign-in-email', most: 20, windowMs: 15 * MINUTE_MS },
  },
  '/request-password-reset': {
    byAddress: { name: 'reset-address', most: 30, windowMs: HOUR_MS },
    byEmail: { name: 'reset-email', most: 5, windowMs: HOUR_MS },
  },
  '/reset-password': { byAddress: { name: 'new-password', most: 30, windowMs: 15 * MINUTE_MS } },
  '/sign-out': {},
};

async function isAllowed(app: App, { byAddress, byEmail }: Limits, request: Request): Promise<boolean> {
  const email = (request.body as { email?: unknown } | undefined)?.email;
  if (byAddress && !(await isWithinLimit(app, byAddress, request.ip ?? ''))) return false;
  return !byEmail || typeof email !== 'string' || isWithinLimit(app, byEmail, email.trim().toLowerCase());
}

export function authRoutes(app: App, auth: Auth): Router {
  const routes = express.Router();
  for (const [path, limits] of Object.entries(ROUTES)) {
    routes.post(AUTH_PATH + path, express.json({ limit: '4kb' }), async (request, response) => {
      if (!(await isAllowed(app, limits, request))) {
        response
          .status(429)
          .json({ code: 'TOO_MANY_REQUESTS', message: 'Too many tries. Wait a while, then try again.' });
        return;
      }
      const reply = await auth.handle(
        new globalThis.Request(app.config.frontendUrl + AUTH_PATH + path, {
          method: 'POST',
          headers: fromNodeHeaders(request.headers),
          body: JSON.stringify(request.body ?? {}),
        }),
      );
      response.status(reply.status).setHeader('set-cookie', reply.headers.getSetCookie());
      response.type('json').send(await reply.text());
    });
  }
  return routes;
}
