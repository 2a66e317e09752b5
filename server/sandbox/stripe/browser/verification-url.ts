import { createHash } from 'node:crypto';
import type { IntentRow } from '../rows.ts';

/** The link is mailed, so it must not give away the client secret, with which the intent could be paid. */
export function verificationPathOf({ id, clientSecret }: IntentRow): string {
  return `/microdeposits/${id}/${createHash('sha256').update(clientSecret).digest('hex').slice(0, 32)}`;
}
