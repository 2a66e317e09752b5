import { assertNotHeld } from '../../orgs/installation/hold.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { MINUTE_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { isWithinLimit } from '../../platform/rate-limit.ts';
import { reconcilePayouts } from './reconcile-payouts.ts';

const RATE_LIMIT = { name: 'payout-checks', most: 20, windowMs: MINUTE_MS };

/** Reconciles payouts at once, for staff who do not want to wait for the daily run. */
export async function checkPayouts(app: App, { org }: Caller): Promise<void> {
  await assertNotHeld(app);
  if (!(await isWithinLimit(app, RATE_LIMIT, org.id)))
    throw new AppError('rate_limited', 'Payouts have just been checked. Try again in a minute.');
  const [problem] = await reconcilePayouts(app, org, 'now');
  if (problem) throw new AppError('unavailable', `Payouts could not be read. ${problem}`);
}
