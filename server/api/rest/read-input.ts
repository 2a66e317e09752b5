import type { Request } from 'express';
import type { z } from 'zod';
import { idempotencyKey } from '../../../shared/payer/pledge-schemas.ts';
import { filterFromParams } from '../../../shared/platform/filter-params.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import type { Route } from './route.ts';

const MOST_PROBLEMS = 50;

export function bytesOf(request: Request): Buffer {
  return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
}

/** No body is an empty one, so that a bare POST can pause or cancel. */
export function jsonOf(request: Request): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytesOf(request)) || '{}');
  } catch {
    throw new AppError('invalid', 'The body is not JSON in UTF-8.');
  }
}

export function readInput(route: Route, request: Request): Record<string, unknown> {
  const input = parse(route.input, route.method === 'get' ? queryOf(route, request) : jsonOf(request));
  const header = request.get('idempotency-key');
  if (!route.isIdempotent || header === undefined) return input;
  if (header !== (input.idempotencyKey ?? header))
    refuseProblems({ idempotencyKey: 'The Idempotency-Key header names another key than the body does.' });
  return { ...input, idempotencyKey: parse(idempotencyKey, header, 'idempotencyKey') };
}

/** A mistyped filter is refused, since ignoring it would answer with everything. */
function queryOf({ input }: Route, request: Request): unknown {
  const params = new URLSearchParams(/\?(.*)/.exec(request.originalUrl)?.[1]);
  for (const name of params.keys()) {
    if (!Object.hasOwn(input.shape, name)) refuseProblems({ [name]: `There is no parameter “${name}”.` });
    if (params.getAll(name).length > 1) refuseProblems({ [name]: `Give “${name}” once.` });
  }
  const { given } = filterFromParams(input, params);
  // What could not be read stays text, so that the schema says what is wrong with it.
  return Object.fromEntries(
    [...params]
      .filter(([, text]) => text !== '')
      .map(([name, text]) => [name, String(given[name]) === text ? given[name] : text]),
  );
}

function parse<Output>(schema: z.ZodType<Output>, value: unknown, whole = 'body'): Output {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues
    .flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => [[...issue.path, key].join('.'), 'There is no such field.'] as const)
        : [[issue.path.join('.') || whole, issue.message] as const],
    )
    .slice(0, MOST_PROBLEMS);
  throw new AppError('invalid', problems[0]?.join(': ') ?? '', Object.fromEntries(problems.toReversed()));
}
