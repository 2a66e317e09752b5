import { z } from 'zod';
import type { Attempt } from './tables.ts';

/**
 * The parts of an attempt's idempotency key. Nothing else goes into the key, so another process or a restored database
 * arrives at the same key.
 */
export interface AttemptKeyParts {
  operation: Attempt['operation'];
  /** The checkout's id for a checkout's attempt, and the plan's id for any other. */
  ownerId: string;
  /** Set only for attempts that the charge run makes. */
  installmentNumber?: number;
  /** Counts the owner's attempts with this operation (for the charge run, on this installment). It is never reset. */
  sequence: number;
}

export function attemptKey({ operation, ownerId, installmentNumber, sequence }: AttemptKeyParts): string {
  return ['pledgeline', operation, ownerId, installmentNumber, sequence]
    .filter((part) => part !== undefined)
    .join(':');
}

const attemptKeyParts = z.object({
  operation: z.enum(['checkout', 'installment', 'link']),
  ownerId: z.uuid(),
  installmentNumber: z.coerce.number().optional(),
  sequence: z.coerce.number().min(1),
});

/** Returns null if the text is not a key that `attemptKey` makes. */
export function readAttemptKey(key: string): AttemptKeyParts | null {
  const parts =
    /^pledgeline:(?<operation>\w+):(?<ownerId>[\w-]+):((?<installmentNumber>\d{1,6}):)?(?<sequence>\d{1,6})$/.exec(
      key,
    );
  return attemptKeyParts.safeParse({ ...parts?.groups }).data ?? null;
}
