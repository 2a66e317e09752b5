import { type NewEvent, publishEvents } from '../../notifications/events/publish-events.ts';
import type { Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { contributionEvent } from './contribution-event.ts';
import { type Contribution, Contributions } from './tables.ts';

/**
 * Every contribution is stored here. With `publishesEvents`, each is announced after the `events` that come with it.
 * Money that pays a plan or is receipted comes through `storeSettlements`, which stores the rest of its rows too.
 */
export async function storeContributions(
  tx: Transaction,
  entries: { contribution?: Contribution; events?: NewEvent[] }[],
  { publishesEvents }: { publishesEvents: boolean },
): Promise<void> {
  await insertRows(
    tx.db,
    Contributions,
    entries.flatMap((each) => each.contribution ?? []),
  );
  if (!publishesEvents) return;
  await publishEvents(
    tx,
    entries.flatMap(({ events = [], contribution }) =>
      contribution ? [...events, contributionEvent(contribution)] : events,
    ),
  );
}
