import { fromNodeHeaders } from 'better-auth/node';
import express, { type Request, type Response, type Router } from 'express';
import { downloadPath, LIST_NAMES, LIST_PERMISSIONS, type ListName } from '../../shared/reports/lists.ts';
import type { Auth } from '../access/staff/auth.ts';
import { todayAt } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { MINUTE_MS } from '../platform/clock.ts';
import { AppError } from '../platform/errors.ts';
import { exportList } from '../reports/exports/export-list.ts';
import { bearerOf } from './bearer.ts';
import { failDownload } from './fail-download.ts';
import { admitCaller } from './member.ts';

/** Each holds a database connection for as long as its reader takes, and charging needs the others. */
const MOST_AT_ONCE = 3;
const STALLED_MS = 2 * MINUTE_MS;

/** Every URL that answers with a list. Each takes `org`, the organization's id, and its list's filters. */
export const DOWNLOAD_ROUTES = LIST_NAMES.map((list) => ({
  list,
  path: downloadPath(list),
  permissions: ['data.export', LIST_PERMISSIONS[list]] as const,
}));

export function downloadRoutes(app: App, auth: Auth): Router {
  const running = new Set<Response>();

  async function download(list: ListName, request: Request, response: Response): Promise<void> {
    const params = new URL(request.originalUrl, app.config.frontendUrl).searchParams;
    const caller = await admitCaller({
      app,
      bearer: bearerOf(request),
      orgId: params.get('org'),
      user: () => auth.userOf(fromNodeHeaders(request.headers)),
    });
    params.delete('org');
    if (running.size >= MOST_AT_ONCE)
      throw new AppError('rate_limited', 'Other exports are still running. Try again in a minute.');

    running.add(response);
    response.attachment(`${caller.org.slug}-${list}-${todayAt(app, caller.org)}.csv`).setTimeout(STALLED_MS);
    await exportList(app, caller, { list, params }, response).finally(() => running.delete(response));
    response.end();
  }

  const routes = express.Router();
  for (const { list, path } of DOWNLOAD_ROUTES) {
    routes.get(path, (request, response) => {
      response.set('cache-control', 'no-store');
      return download(list, request, response).catch((error: unknown) => failDownload(app, response, error));
    });
  }
  return routes;
}
