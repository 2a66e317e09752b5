import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler, Response } from 'express';
import type { App } from '../platform/app.ts';
import { appRouter } from './app-router.ts';

const ID_HEADER = 'x-request-id';
const ID_PATTERN = /^[\w-]{8,64}$/;

/** Asked for all day by machines, and of no interest unless they fail. */
const ROUTINE = new Set(['/healthz', '/metrics', '/assets']);

export interface AnsweredRequest {
  method: string;
  /** A pattern such as `/pay/:token`. The URL itself can hold a link's token or a name that was searched for. */
  route: string;
  status: number;
  durationMs: number;
}

/** The app for one request's work: whatever it logs carries the request's id. */
export function appFor(app: App, response: Response): App {
  return { ...app, log: app.log.child({ requestId: response.get(ID_HEADER) }) };
}

/** Gives each request an id, and reports it once it is over. */
export function observeRequests(app: App, onAnswered?: (answered: AnsweredRequest) => void): RequestHandler {
  const { trustProxy, logRequests } = app.config;
  return (request, response, next) => {
    const startedMs = performance.now();
    const { method, path } = request;
    const given = trustProxy ? request.get(ID_HEADER) : undefined;
    const requestId = given && ID_PATTERN.test(given) ? given : randomUUID();
    response.setHeader(ID_HEADER, requestId).once('close', () => {
      const procedures = proceduresAt(path);
      const route = procedures ? trpcRouteOf(procedures) : patternOf(request, path);
      // As nginx has it: the caller left before the answer began.
      const status = response.headersSent ? response.statusCode : 499;
      const answered = { method, route, status, durationMs: Math.round(performance.now() - startedMs) };
      onAnswered?.(answered);
      const usual = logRequests && !ROUTINE.has(route) ? 'info' : 'debug';
      app.log[status >= 500 ? 'warn' : usual]({ requestId, ...answered, procedures }, 'Answered a request');
    });
    next();
  };
}

function proceduresAt(path: string): string[] | undefined {
  if (!path.startsWith('/trpc/')) return undefined;
  const names = path.slice('/trpc/'.length).split(/,|%2C/i);
  return [...new Set(names)].filter((name) => Object.hasOwn(appRouter._def.procedures, name));
}

function trpcRouteOf([first, second]: string[]): string {
  return first && !second ? `/trpc/${first}` : '/trpc';
}

function patternOf(request: Request, path: string): string {
  const firstPart = (text: string): string => /^\/[\w.-]*/.exec(text.toLowerCase())?.[0] ?? '';
  if (firstPart(path) === '/assets') return '/assets';
  const patterns = [(request.route as { path: string | string[] } | undefined)?.path ?? []].flat();
  const pattern = patterns.find((each) => firstPart(each) === firstPart(path)) ?? patterns[0];
  return pattern ? request.baseUrl.toLowerCase() + pattern : 'other';
}
