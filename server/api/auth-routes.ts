import { fromNodeHeaders } from 'better-auth/node';
import express, { type Request, type Router } from 'express';
import { type Auth, AUTH_PATH } from '../access/staff/auth.ts';
import type { App } from '../platform/app.ts';
import { HOUR_MS, MINUTE_MS } from '../platform/clock.ts';
import { isWithinLimit, type RateLimit } from '../platform/rate-limit.ts';

interface Route {
  byIp?: RateLimit;
  byEmail?: RateLimit;
  byUser?: RateLimit;
  /** Options of Better Auth's that are not the caller's to choose. */
  fixed?: Record<string, boolean>;
}

/** One count for all of these, so that a session left open is no place to guess its password. */
const ASKS_FOR_PASSWORD: Route = {
  byIp: { name: 'account-address', most: 100, windowMs: 15 * MINUTE_MS },
  byUser: { name: 'account-user', most: 10, windowMs: 15 * MINUTE_MS },
};

/** Better Auth also locks the account after ten wrong codes. A trusted device would outlast a password reset. */
const ASKS_FOR_CODE: Route = {
  byIp: { name: 'code-address', most: 100, windowMs: 15 * MINUTE_MS },
  byUser: { name: 'code-user', most: 20, windowMs: 15 * MINUTE_MS },
  fixed: { trustDevice: false },
};

/** The only Better Auth routes that are served. There is no sign-up among them. */
const ROUTES: Record<string, Route> = {
  '/sign-in/email': {
    byIp: { name: 'sign-in-address', most: 100, windowMs: 15 * MINUTE_MS },
    byEmail: { name: 'sign-in-email', most: 20, windowMs: 15 * MINUTE_MS },
  },
  '/request-password-reset': {
    byIp: { name: 'reset-address', most: 30, windowMs: HOUR_MS },
    byEmail: { name: 'reset-email', most: 5, windowMs: HOUR_MS },
  },
  '/reset-password': { byIp: { name: 'new-password', most: 30, windowMs: 15 * MINUTE_MS } },
  '/sign-out': {},
  '/change-password': { ...ASKS_FOR_PASSWORD, fixed: { revokeOtherSessions: true } },
  '/two-factor/enable': ASKS_FOR_PASSWORD,
  '/two-factor/disable': ASKS_FOR_PASSWORD,
  '/two-factor/generate-backup-codes': ASKS_FOR_PASSWORD,
  '/two-factor/verify-totp': ASKS_FOR_CODE,
  '/two-factor/verify-backup-code': ASKS_FOR_CODE,
};

async function isAllowed(app: App, auth: Auth, route: Route, request: Request): Promise<boolean> {
  const { byIp, byEmail, byUser } = route;
  const email = (request.body as { email?: unknown } | undefined)?.email;
  if (byIp && !(await isWithinLimit(app, byIp, request.ip ?? ''))) return false;
  const user = byUser && (await auth.userOf(fromNodeHeaders(request.headers)));
  if (user && !(await isWithinLimit(app, byUser, user.id))) return false;
  return !byEmail || typeof email !== 'string' || isWithinLimit(app, byEmail, email.trim().toLowerCase());
}

export function authRoutes(app: App, auth: Auth): Router {
  const routes = express.Router();
  for (const [path, route] of Object.entries(ROUTES)) {
    routes.post(AUTH_PATH + path, express.json({ limit: '4kb' }), async (request, response) => {
      if (!(await isAllowed(app, auth, route, request))) {
        response
          .status(429)
          .json({ code: 'TOO_MANY_REQUESTS', message: 'Too many tries. Wait a while, then try again.' });
        return;
      }
      const reply = await auth.handle(
        new globalThis.Request(app.config.frontendUrl + AUTH_PATH + path, {
          method: 'POST',
          headers: fromNodeHeaders(request.headers),
          body: JSON.stringify({ ...(request.body as object | undefined), ...route.fixed }),
        }),
      );
      response.status(reply.status).setHeader('set-cookie', reply.headers.getSetCookie());
      response.type('json').send(await reply.text());
    });
  }
  return routes;
}
