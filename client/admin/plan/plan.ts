import type { Outputs } from '../api/trpc.ts';

export type Plan = Outputs['plans']['get'];
