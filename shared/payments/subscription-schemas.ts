import { z } from 'zod';
import { id } from '../platform/value-schemas.ts';

/** The progress of importing one connected account's subscriptions. `id` is the account's id. */
export const importProgress = z.object({
  id,
  providerName: z.string(),
  state: z.enum(['not_started', 'running', 'done']),
  /** Subscriptions read in the latest pass. */
  readCount: z.int(),
  giftCount: z.int(),
  paymentCount: z.int(),
  waitingCount: z.int(),
  lastError: z.string().nullable(),
  finishedAt: z.date().nullable(),
});
export type ImportProgress = z.output<typeof importProgress>;

export const mirrorView = z.object({ providerName: z.string(), postsByItself: z.boolean() });
export type MirrorView = z.output<typeof mirrorView>;

export const postingSwitch = z.object({ planId: id, postsByItself: z.boolean() });
export type PostingSwitch = z.output<typeof postingSwitch>;
