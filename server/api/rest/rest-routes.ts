import express, { type ErrorRequestHandler, type Request, type Response, type Router } from 'express';
import { id as uuid } from '../../../shared/platform/value-schemas.ts';
import type { App } from '../../platform/app.ts';
import { AppError, RateLimited } from '../../platform/errors.ts';
import { appFor } from '../observe-requests.ts';
import { UNEXPECTED } from '../trpc.ts';
import { admitRequester } from './admit-requester.ts';
import { openApiDocument } from './openapi.ts';
import { readInput } from './read-input.ts';
import type { Route } from './route.ts';
import { ROUTES } from './routes.ts';
import { sendError } from './send-error.ts';

const MAX_BODY_KB = 64;
const DOCUMENT = { method: 'get', path: '/openapi.json' } as const;
const NOTHING_HERE = 'There is nothing at this address.';

async function answer(app: App, route: Route, request: Request, response: Response): Promise<void> {
  try {
    const requester = await admitRequester(app, route, request);
    const id = String(request.params.id ?? '').toLowerCase();
    if (id && !uuid.safeParse(id).success) throw new AppError('not_found', NOTHING_HERE);
    const ip = request.ip?.replace(/^::ffff:/, '') ?? null;
    const reply = await route.handle({ app, requester, id, input: readInput(route, request), ip });
    response.status(route.status ?? 200).json(route.reply.parse(reply));
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    if (error instanceof RateLimited) response.set('retry-after', String(error.retryAfterSeconds));
    const names = new Map(Object.entries(route.fieldNames ?? {}));
    const fields = Object.entries(error.fields).map(
      ([name, text]) => [names.get(name) ?? name, text] as const,
    );
    sendError(response, error.code, error.message, Object.fromEntries(fields));
  }
}

export function restRoutes(app: App): Router {
  const routes = express.Router();
  routes.use((_request, response, next) => {
    response.set('cache-control', 'no-store');
    next();
  });
  // The hook's signature is over the bytes as they were sent, so they are parsed later.
  routes.use(express.raw({ type: () => true, limit: `${MAX_BODY_KB}kb`, inflate: false }));

  let document: object | undefined;
  routes.get(DOCUMENT.path, (_request, response) =>
    response.json((document ??= openApiDocument(app.config.frontendUrl))),
  );
  for (const route of ROUTES)
    routes[route.method](route.path, (request, response) =>
      answer(appFor(app, response), route, request, response),
    );

  const served = [...ROUTES, DOCUMENT];
  for (const path of new Set(served.map((each) => each.path))) {
    const allowed = served.filter((each) => each.path === path).map(({ method }) => method.toUpperCase());
    routes.all(path, (_request, response) =>
      sendError(
        response.set('allow', allowed.join(', ')),
        'method_not_allowed',
        `Use ${allowed.join(' or ')}.`,
      ),
    );
  }

  const onError: ErrorRequestHandler = (error: { status?: number }, _request, response, next) => {
    const { status = 500 } = error;
    if (response.headersSent) next(error);
    else if (status === 413) sendError(response, 'too_large', `A body can be ${MAX_BODY_KB} KB at most.`);
    else if (status < 500) sendError(response, 'invalid', 'The address or the body could not be read.');
    else {
      appFor(app, response).log.error({ err: error }, 'A REST call failed');
      sendError(response, 'internal', UNEXPECTED);
    }
  };
  return routes.use((_request, response) => sendError(response, 'not_found', NOTHING_HERE)).use(onError);
}
