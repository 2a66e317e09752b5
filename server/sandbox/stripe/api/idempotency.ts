import { createHash } from 'node:crypto';
import type { Store } from '../store.ts';
import type { Call } from './faults.ts';
import { bodyOf, invalid, KEY_IN_USE, KEY_MISMATCH, type Reply } from './replies.ts';

/** A reply as it goes on the wire. */
export interface Answer {
  status: number;
  json: string;
  isReplay?: true;
}

export interface KeyedCall extends Call {
  accountId: string;
  /** Null where the call has none, or is a read. */
  idempotencyKey: string | null;
}

export interface Idempotency {
  /** The answer that the key alone decides, or null if the call should run. */
  recall(call: KeyedCall): Answer | null;
  /** Holds the key until `ready`, then runs the call and stores its reply, whatever that is. */
  run(call: KeyedCall, ready: Promise<void>, work: () => Reply): Promise<Answer>;
}

export function answerOf(reply: Reply): Answer {
  return { status: reply.status, json: JSON.stringify(bodyOf(reply)) };
}

export function createIdempotency(store: Store): Idempotency {
  const running = new Set<string>();
  return {
    recall: (call) => {
      if (call.idempotencyKey === null) return null;
      if (call.idempotencyKey.length > 255)
        return answerOf(invalid('Idempotency keys can have up to 255 characters.'));
      if (running.has(idOf(call))) return answerOf(KEY_IN_USE);
      const stored = store.storedReply(idOf(call));
      if (!stored) return null;
      if (stored.fingerprint !== fingerprintOf(call)) return answerOf(KEY_MISMATCH);
      return { status: stored.status, json: stored.json, isReplay: true };
    },
    run: async (call, ready, work) => {
      const id = idOf(call);
      if (call.idempotencyKey !== null) running.add(id);
      await ready;
      running.delete(id);
      return store.atomically(() => {
        const answer = answerOf(work());
        if (call.idempotencyKey !== null) {
          const stored = {
            id,
            accountId: call.accountId,
            created: store.nowSeconds(),
            fingerprint: fingerprintOf(call),
          };
          store.put('replies', { ...stored, ...answer });
        }
        return answer;
      });
    },
  };
}

function idOf({ accountId, idempotencyKey }: KeyedCall): string {
  return `${accountId}/${idempotencyKey ?? ''}`;
}

/** The order of the parameters is no part of a request. */
function fingerprintOf({ path, params }: Call): string {
  const sorted = JSON.stringify({ path, params }, (_name, value: unknown) =>
    typeof value === 'object' && value !== null
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return createHash('sha256').update(sorted).digest('base64url');
}
