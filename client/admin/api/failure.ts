import { isTRPCClientError } from '@trpc/client';
import type { z } from 'zod';
import type { AppRouter } from '../../../server/api/app-router.ts';

/** Messages by input path, such as `blocks.2.label`. */
export type Problems = Record<string, string>;

export interface Failure {
  message: string;
  /** Null unless a procedure replied. */
  code: string | null;
  fields: Problems;
}

export const UNREACHABLE = 'Pledgeline could not be reached. Check your connection and try again.';
export const UNEXPECTED = 'Something went wrong. Try again in a moment.';

/** An error whose message is written for the person who meets it. */
export class Refusal extends Error {
  readonly fields: Problems;

  constructor(message: string, fields: Problems = {}) {
    super(message);
    this.fields = fields;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return { message: error.message, code: null, fields: error.fields };
  if (!isTRPCClientError<AppRouter>(error)) return { message: UNEXPECTED, code: null, fields: {} };
  if (!error.data) return { message: UNREACHABLE, code: null, fields: {} };
  return { message: error.message, code: error.data.code, fields: error.data.fields };
}

/** The server did not say no, so there is no telling what it did. */
export function mayHaveRun(error: unknown): boolean {
  const { code } = failureOf(error);
  return code === null || code === 'INTERNAL_SERVER_ERROR';
}

/** The first message for each field. */
export function problemsIn(error: z.ZodError | undefined): Problems {
  const issues = error?.issues.toReversed() ?? [];
  return Object.fromEntries(issues.map(({ path, message }) => [path.join('.'), message]));
}
