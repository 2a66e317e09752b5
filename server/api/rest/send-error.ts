import type { Response } from 'express';
import type { RestError } from '../../../shared/payer/pledge-schemas.ts';
import type { ErrorCode, FieldErrors } from '../../platform/errors.ts';

export const ERROR_STATUSES = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
} satisfies Record<ErrorCode, number> & Record<string, number>;

export function sendError(
  response: Response,
  code: keyof typeof ERROR_STATUSES,
  message: string,
  fields: FieldErrors = {},
): void {
  if (code === 'unauthenticated') response.set('www-authenticate', 'Bearer');
  response.status(ERROR_STATUSES[code]).json({ error: { code, message, fields } } satisfies RestError);
}
