import { z } from 'zod';
import type { Attempt } from './tables.ts';

/** All that an idempotency key is made of, so another process or a restored database arrives at the same one. */
export interface AttemptName {
  operation: Attempt['operation'];
  /** The checkout's id, or else the plan's. */
  ownerId: string;
  /** For the daily run's attempts. */
  installmentNumber?: number;
  /** Counts the owner's attempts of this kind, and is never reset. */
  sequence: number;
}

export function attemptKey({ operation, ownerId, installmentNumber, sequence }: AttemptName): string {
  return ['pledgeline', operation, ownerId, installmentNumber, sequence]
    .filter((part) => part !== undefined)
    .join(':');
}

const attemptName = z.object({
  operation: z.enum(['checkout', 'installment', 'link']),
  ownerId: z.uuid(),
  installmentNumber: z.coerce.number().optional(),
  sequence: z.coerce.number().min(1),
});

export function readAttemptKey(key: string): AttemptName | null {
  const parts =
    /^pledgeline:(?<operation>\w+):(?<ownerId>[\w-]+):((?<installmentNumber>\d{1,6}):)?(?<sequence>\d{1,6})$/.exec(
      key,
    );
  return attemptName.safeParse({ ...parts?.groups }).data ?? null;
}
