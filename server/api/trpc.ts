import { initTRPC, type TRPC_ERROR_CODE_KEY, TRPCError } from '@trpc/server';
import { ZodError, type ZodType } from 'zod';
import type { Permission } from '../../shared/access/permissions.ts';
import { assertPermitted } from '../orgs/org.ts';
import { AppError, type ErrorCode, type FieldErrors } from '../platform/errors.ts';
import type { Context } from './context.ts';
import { admitCaller, admitMember } from './member.ts';

export const CODES: Record<ErrorCode, TRPC_ERROR_CODE_KEY> = {
  invalid: 'BAD_REQUEST',
  unauthenticated: 'UNAUTHORIZED',
  forbidden: 'FORBIDDEN',
  not_found: 'NOT_FOUND',
  conflict: 'CONFLICT',
  rate_limited: 'TOO_MANY_REQUESTS',
  unavailable: 'SERVICE_UNAVAILABLE',
};

export const UNEXPECTED = 'Something went wrong on our side. Try again in a moment.';

/** The one place where an error becomes a reply. A bug says nothing about itself. */
function explain({ code, cause, message }: TRPCError): { message: string; fields: FieldErrors } {
  if (code === 'INTERNAL_SERVER_ERROR') return { message: UNEXPECTED, fields: {} };
  if (cause instanceof AppError) return { message, fields: cause.fields };
  if (!(cause instanceof ZodError)) return { message, fields: {} };

  const problems = cause.issues.slice(0, 50).map((issue) => [issue.path.join('.'), issue.message] as const);
  const [path = '', first = message] = problems[0] ?? [];
  return { message: path ? `${first} (${path})` : first, fields: Object.fromEntries(problems.reverse()) };
}

const t = initTRPC.context<Context>().create({
  isDev: false,
  errorFormatter: ({ shape, error }) => {
    const { message, fields } = explain(error);
    return { ...shape, message, data: { ...shape.data, fields } };
  },
});

/** For input whose schema depends on `app.providers`. It is refused in the same form as `.input()` refuses. */
export function parseInput<Output>(schema: ZodType<Output>, input: unknown): Output {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw new TRPCError({ code: 'BAD_REQUEST', cause: parsed.error });
  return parsed.data;
}

export const router = t.router;

/** Open to anyone. */
export const publicProcedure = t.procedure.use(async ({ next }) => {
  const result = await next();
  const cause = result.ok ? null : result.error.cause;
  if (cause instanceof AppError)
    throw new TRPCError({ code: CODES[cause.code], message: cause.message, cause });
  return result;
});

/** For any signed-in member or API key of the organization. `ctx.caller` scopes everything that the procedure does. */
export const memberProcedure = publicProcedure.use(async ({ ctx, next }) =>
  next({ ctx: { caller: await admitCaller(ctx) } }),
);

/** For a member or a key that has all of these permissions. They are checked before the input is read. */
export function permitted(...permissions: [Permission, ...Permission[]]): typeof memberProcedure {
  return memberProcedure.use(({ ctx, next }) => {
    for (const permission of permissions) assertPermitted(ctx.caller, permission);
    return next();
  });
}

const personProcedure = publicProcedure.use(async ({ ctx, next }) => {
  if (typeof ctx.bearer === 'string') {
    await admitCaller(ctx);
    throw new AppError('forbidden', 'An API key cannot do this. A member of staff must sign in for it.');
  }
  return next({ ctx: await admitMember(ctx.app, await ctx.user(), ctx.orgId) });
});

/** As `permitted`, but never for a key: for what concerns the person themself, and for whatever hands out access. */
export function inPerson(...permissions: Permission[]): typeof personProcedure {
  return personProcedure.use(({ ctx, next }) => {
    for (const permission of permissions) assertPermitted(ctx.caller, permission);
    return next();
  });
}
