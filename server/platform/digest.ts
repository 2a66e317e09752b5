import { createHash } from 'node:crypto';

/** SHA-256 of bytes, or of a value's JSON. */
export function digestOf(value: unknown): string {
  return createHash('sha256')
    .update(value instanceof Buffer ? value : JSON.stringify(value))
    .digest('hex');
}
