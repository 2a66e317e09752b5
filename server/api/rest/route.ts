import type { z } from 'zod';
import type { Permission } from '../../../shared/access/permissions.ts';
import type { PledgeRequester } from '../../payer/pledges/requester.ts';
import type { App } from '../../platform/app.ts';

export const REST_BASE = '/api/v1';

interface Call<Input> {
  app: App;
  requester: PledgeRequester;
  /** The path's `:id`. Empty where it has none. */
  id: string;
  input: Input;
  ip: string | null;
}

export interface Route<Input extends z.ZodObject = z.ZodObject, Reply extends z.ZodType = z.ZodType> {
  operationId: string;
  method: 'get' | 'post';
  path: string;
  summary: string;
  /** An API key with this permission, and perhaps a donor too; or whoever can sign with the hook's secret. */
  access: { key: Permission; donor?: true } | 'signature';
  /** The query of a GET, or the body of a POST. */
  input: Input;
  /** The `Idempotency-Key` header stands for the body's `idempotencyKey`. */
  isIdempotent?: true;
  /** Our name for a field that the function behind the route calls something else. */
  fieldNames?: Record<string, string>;
  status?: 201;
  reply: Reply;
  handle(call: Call<z.output<Input>>): Promise<z.input<Reply>>;
}

/** Holds a handler to its own schemas, and then lets the route stand in one table with the others. */
export function route<Input extends z.ZodObject, Reply extends z.ZodType>(
  declared: Route<Input, Reply>,
): Route {
  return declared;
}
