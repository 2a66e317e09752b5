import type { Cents } from '../../../shared/platform/money.ts';
import type { SubscriptionChange } from '../../gateways/subscriptions.ts';
import { changePlan } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { changeProviderSubscription, debitsUnderWay } from '../subscriptions/change-provider-subscription.ts';
import { getMirror } from '../subscriptions/mirrored-account.ts';
import { type DecidedChange, type ChangeOrigin, storeChange } from './store-change.ts';
import { PlanChanges, type StoredChange } from './tables.ts';

/** A change to a mirrored gift (one that its provider runs) that has passed every check but has not been stored yet. */
export interface ProviderChange {
  decided: DecidedChange;
  origin: ChangeOrigin;
  stored: StoredChange;
}

/**
 * Asks the provider to make the change, and then stores it. The gift's terms come from the provider's answer, so only
 * who asked and why is stored from the request. Returns the amount that the provider is still collecting despite the
 * change.
 */
export async function changeAtProvider(
  app: App,
  { decided, origin, stored }: ProviderChange,
): Promise<Cents> {
  const { org, actor } = origin;
  const { change } = decided;
  const { paymentPlanId } = stored;
  const mirror = await getMirror(app, org, { paymentPlanId });
  await changeProviderSubscription(app, mirror, requestOf(decided), stored.requestKey ?? stored.id);
  const inFlightCents = await debitsUnderWay(mirror);

  await inTransaction(app, async (tx) => {
    const before = await lockLedger(tx, org.id, paymentPlanId, 'all');
    const same = {
      orgId: org.id,
      ...(stored.requestKey ? { requestKey: stored.requestKey } : { id: stored.id }),
    };
    const known = await tx.db.findOne(PlanChanges, same);
    if (known?.status === 'applied') return;
    const applied = [{ ...stored, status: 'applied' } as const];
    await (known ? updateRows(tx.db, PlanChanges, applied) : insertRows(tx.db, PlanChanges, applied));

    const ledger = changePlan(before, {
      ...(change.type === 'cancel' && { cancelReason: stored.note }),
      ...(change.type === 'pause' && { isPausedByPayer: actor.type === 'payer' }),
    });
    await storeChange(tx, { change, before, decision: { ledger }, inFlightCents }, origin);
  });
  return inFlightCents;
}

function requestOf({ change, decision: { ledger } }: DecidedChange): SubscriptionChange {
  if (change.type === 'pause' || change.type === 'resume') return change;
  if (change.type === 'cancel')
    return { type: 'cancel', on: ledger.plan.status === 'canceled' ? null : ledger.plan.cancelOn };
  if (change.type === 'changeAmount') return { type: 'amount', amountCents: change.amountCents };
  if (change.type === 'changeNextDate') return { type: 'day', date: change.date };
  throw new Error(`No provider takes the change ${change.type}.`);
}
