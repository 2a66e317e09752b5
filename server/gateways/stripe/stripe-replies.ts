import type Stripe from 'stripe';
import { SECOND_MS } from '../../platform/clock.ts';

const PAGE_SIZE = 100;

/** The SDK resolves an error page from a proxy as if it were the object that was asked for. */
export function genuine<Reply extends { id?: string }>(reply: Reply): Reply {
  if (!reply.id) throw new Error('Stripe sent a reply without an id.');
  return reply;
}

/** Newest first. A page that is not plainly a list throws, since ending there would pass for "there are no more". */
export async function* itemsOf<Item extends { id: string }>(
  readPage: (page: Stripe.PaginationParams) => Promise<Partial<Stripe.ApiList<Item>>>,
): AsyncGenerator<Item> {
  let cursor: string | undefined;
  do {
    const { object, data, has_more: hasMore } = await readPage({ limit: PAGE_SIZE, starting_after: cursor });
    if (
      object !== 'list' ||
      !Array.isArray(data) ||
      typeof hasMore !== 'boolean' ||
      (hasMore && data.length === 0)
    ) {
      throw new Error('Stripe sent a reply that is not a list.');
    }
    yield* data.map(genuine);
    cursor = hasMore ? data.at(-1)?.id : undefined;
  } while (cursor);
}

/** Stripe gives a related object whole or by its id, as it was asked to. */
export function idOf(related: string | { id: string } | null | undefined): string | null {
  return typeof related === 'string' ? related : (related?.id ?? null);
}

export function instantOf(unixSeconds: number): Date {
  return new Date(unixSeconds * SECOND_MS);
}
