import type { ReceiptPolicy } from '../../../shared/tax/receipt-policy.ts';
import { admitVisitor } from '../../people/portal-link.ts';
import { setOwnReceiptPolicy } from '../../people/set-receipt-policy.ts';
import type { App } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';

const CHOICES: RateLimit = { name: 'portal-receipt-choices', most: 20, windowMs: HOUR_MS };

export async function chooseReceipts(app: App, token: string, policy: ReceiptPolicy | null): Promise<void> {
  const { org, person } = await admitVisitor(app, token);
  if (!(await isWithinLimit(app, CHOICES, person.id)))
    throw new AppError('rate_limited', 'You have changed this many times. Try again in an hour.');
  await setOwnReceiptPolicy(app, { org, actor: { type: 'payer' } }, person.id, policy);
}
