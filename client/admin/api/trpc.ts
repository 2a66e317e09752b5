import { createTRPCReact } from '@trpc/react-query';
import type { inferRouterOutputs } from '@trpc/server';
import type { AppRouter } from '../../../server/api/app-router.ts';

export const trpc = createTRPCReact<AppRouter>();

/** Replies as they arrive, with instants as ISO text. */
export type Outputs = inferRouterOutputs<AppRouter>;
