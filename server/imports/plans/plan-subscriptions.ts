import { setTimeout as sleep } from 'node:timers/promises';
import { billingDate, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { cents } from '../../../shared/platform/money.ts';
import { currency } from '../../../shared/platform/value-schemas.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { requireCurrentAccount, subscriptionGatewayOf } from '../../orgs/gateway-accounts.ts';
import { todayAt } from '../../orgs/org.ts';
import { bookCallSlots } from '../../payments/attempts/call-slots.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import type { Entry, Job } from '../kind.ts';
import type { PlanRow } from './read-plan.ts';

const CALLS_A_READ = 3;

/** An export lacks the interval count, and may be stale. A subscription that has ended or is unknown is dropped. */
export async function withProviderTerms(
  app: App,
  { org }: Job,
  entries: Entry<PlanRow>[],
): Promise<Entry<PlanRow>[]> {
  const kept: Entry<PlanRow>[] = [];
  for (const entry of entries) {
    const { row } = entry;
    if (!row.subscription) {
      kept.push(entry);
      continue;
    }
    const { provider, id } = row.subscription;
    const account = await requireCurrentAccount(app, org, provider);
    await sleep((await bookCallSlots(app, account, CALLS_A_READ))[0]);
    const read = await subscriptionGatewayOf(app, account).read(id, org.timeZone);
    if (read.kind !== 'read')
      throw new AppError(
        'unavailable',
        `${providerNamed(app, provider).title} could not be read. ${read.detail}`,
      );
    const facts = read.subscription;
    const code = currency.safeParse(facts?.terms?.currency).data;
    if (!facts?.terms || !code || facts.status === 'canceled' || facts.status === 'completed') continue;

    const { frequency, intervalCount, anchorDate, amountCents } = facts.terms;
    const firstDueDate =
      facts.nextDate ?? billingDate(facts.terms, firstPeriodAfter(facts.terms, todayAt(app, org)));
    const timing = { ...row.timing, frequency, intervalCount, anchorDate, firstDueDate };
    kept.push({
      ...entry,
      row: { ...row, timing, currency: code, amountCents: cents(amountCents), endDate: facts.endDate },
    });
  }
  return kept;
}
