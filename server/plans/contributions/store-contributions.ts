import { type NewEvent, publishEvents } from '../../notifications/events/publish-events.ts';
import type { Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { contributionEvent } from './contribution-event.ts';
import { type Contribution, Contributions } from './tables.ts';

/**
 * Every contribution is stored through this function. With `publishesEvents`, each entry's `events` are published,
 * followed by its contribution's own event. For money that pays a plan or gets a receipt, call `storeSettlements`,
 * which stores the related rows too.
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
