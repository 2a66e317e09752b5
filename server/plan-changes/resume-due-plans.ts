import { holdReason } from '../installation/hold.ts';
import { todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import { lockLedger } from '../plans/ledger-store.ts';
import { Plans } from '../plans/tables.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { newId } from '../platform/ids.ts';
import { decideChange } from './decide-change.ts';
import { circumstancesOf } from './decision.ts';
import { storeChange } from './store-change.ts';

/** Ends the pauses whose date has come. It runs before the day's charges, so an installment due on that day is taken. */
export async function resumeDuePlans(app: App, org: Organization): Promise<void> {
  const today = todayAt(app, org);
  const due = await app.db.find(Plans, { orgId: org.id, pausedUntil: { $lte: today } });
  if (due.length === 0 || (await holdReason(app))) return;
  for (const { id } of due) {
    await inTransaction(app, async (tx) => {
      const before = await lockLedger(tx, org.id, id, 'all');
      const { pausedUntil, currency } = before.plan;
      if (!pausedUntil || pausedUntil > today) return;
      const change = { type: 'resume' } as const;
      // As of the day that was promised, so that a late run gives the schedule that the payer was sent.
      const decision = decideChange(before, change, {
        ...circumstancesOf(tx, org, currency),
        today: pausedUntil,
      });
      await storeChange(
        tx,
        { change, before, decision },
        { org, actor: { type: 'system' }, changeId: newId(), notifyPayer: true },
      );
    });
  }
}
