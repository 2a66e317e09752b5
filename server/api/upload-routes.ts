import express, { type Request, type RequestHandler, type Response, type Router } from 'express';
import { importUpload } from '../../shared/imports/import-schemas.ts';
import {
  FILE_TOO_LARGE,
  IMPORT_KIND_NAMES,
  IMPORT_LIMITS,
  UPLOAD_PATH,
} from '../../shared/imports/imports.ts';
import type { Auth } from '../access/staff/auth.ts';
import { uploadFile } from '../imports/drafts.ts';
import { assertMayImport } from '../imports/kinds.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { bearerOf } from './bearer.ts';
import { failDownload } from './fail-download.ts';
import { admitCaller } from './member.ts';
import { userFromOwnPage } from './trpc-route.ts';

/** Each is held in memory until it is stored. */
const MOST_AT_ONCE = 3;

/** Takes a file as the request's body, with `kind` and `name` in the URL, and answers with its import's id. */
export function uploadRoutes(app: App, auth: Auth): Router {
  const running = new Set<Response>();
  const parseBody: RequestHandler = express.raw({
    type: () => true,
    limit: IMPORT_LIMITS.fileBytes,
    inflate: false,
  });

  function bodyOf(request: Request, response: Response): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      void parseBody(request, response, (error?: unknown) => {
        if (!error) resolve(request.body instanceof Buffer ? request.body : Buffer.alloc(0));
        else
          reject(
            new AppError(
              'invalid',
              (error as { status?: number }).status === 413
                ? FILE_TOO_LARGE
                : 'The file did not arrive whole. Try again.',
            ),
          );
      });
    });
  }

  async function upload(request: Request, response: Response): Promise<void> {
    const caller = await admitCaller({
      app,
      bearer: bearerOf(request),
      orgId: request.get('x-org-id') ?? null,
      user: () => userFromOwnPage(app, auth, request),
    });
    const input = importUpload.safeParse(request.query).data;
    if (!input)
      throw new AppError('invalid', `Give the file’s name, and a kind: ${IMPORT_KIND_NAMES.join(' or ')}.`);
    assertMayImport(caller, input.kind);
    if (Number(request.get('content-length')) > IMPORT_LIMITS.fileBytes)
      throw new AppError('invalid', FILE_TOO_LARGE);
    if (running.size >= MOST_AT_ONCE)
      throw new AppError('rate_limited', 'Other files are still arriving. Try again in a minute.');
    running.add(response);
    try {
      response.json(await uploadFile(app, caller, { ...input, bytes: await bodyOf(request, response) }));
    } finally {
      running.delete(response);
    }
  }

  return express
    .Router()
    .post(UPLOAD_PATH, (request, response) =>
      upload(request, response).catch((error: unknown) => failDownload(app, response, error)),
    );
}
