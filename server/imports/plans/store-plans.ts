import { giftAuthorizationText } from '../../../shared/forms/gift-offer.ts';
import { defaultAuthorizationText } from '../../../shared/forms/payment-options.ts';
import { buildSchedule, type ScheduledInstallment } from '../../../shared/plans/build-schedule.ts';
import { billingDate, type Cadence } from '../../../shared/plans/cadence.ts';
import { cents } from '../../../shared/platform/money.ts';
import { remembering } from '../../../shared/platform/remembering.ts';
import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import { claimSubscription, linkSubscriptions } from '../../payments/subscriptions/imported-plans.ts';
import type { KnownPerson } from '../../people/find-or-create-people.ts';
import { addImportedMethods } from '../../people/imported-methods.ts';
import { blankPlan } from '../../plans/blank-plan.ts';
import { storeNewPlans } from '../../plans/store-new-plans.ts';
import type { Plan } from '../../plans/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { storeFunds } from '../funds.ts';
import type { Entry, Job, Stored } from '../kind.ts';
import { storePayers } from '../payers.ts';
import { SAVED_METHOD_COLUMNS } from './plan-columns.ts';
import { collectionOf, type PlanRow } from './read-plan.ts';

const datesOf = remembering((cadence: Cadence, firstPeriod: number, count: number) =>
  Array.from({ length: count }, (_, place) => billingDate(cadence, firstPeriod + place)),
);

function scheduleOf({
  timing,
  totalCents,
  installmentCount,
  amountCents,
  endDate,
}: PlanRow): ScheduledInstallment[] {
  const { frequency, intervalCount, anchorDate, firstPeriod, firstDueDate: dueDate } = timing;
  if (totalCents === null || installmentCount === null)
    return [{ installmentNumber: 1, amountCents, dueDate, repeats: { frequency, intervalCount, endDate } }];
  return buildSchedule(
    totalCents,
    datesOf({ frequency, intervalCount, anchorDate }, firstPeriod, installmentCount),
  );
}

interface Links {
  person: KnownPerson;
  fundId: string | null;
  paymentMethodId: string | null;
}

function planOf(
  { org, record }: Job,
  row: PlanRow,
  schedule: ScheduledInstallment[],
  { person, fundId, paymentMethodId }: Links,
  now: Date,
): Plan {
  const { frequency, intervalCount, anchorDate, firstDueDate } = row.timing;
  const collection = collectionOf(row);
  const [isAutomatic, isRecurring] = [collection === 'automatic', row.totalCents === null];
  const isActive = record.activates && !row.isHeld;
  // Spreading so wide an object is many times slower.
  return Object.assign(blankPlan(org.id, schedule, now), {
    fundId,
    paymentMethodId,
    importId: record.id,
    personId: person.id,
    donorName: person.name,
    donorEmail: person.email,
    donorPhone: person.phone,
    name: row.planName,
    kind: isRecurring ? 'recurring' : 'installments',
    purpose: row.purpose,
    collection,
    gatewayProvider: row.subscription?.provider ?? SAVED_METHOD_COLUMNS.provider,
    status: isActive ? 'active' : 'paused',
    nextChargeDate: isActive ? firstDueDate : null,
    totalAmountCents: row.totalCents ?? row.amountCents,
    downPaymentAmountCents: cents(0),
    frequency,
    intervalCount,
    anchorDate,
    latestBillingDate: isRecurring && firstDueDate > anchorDate ? firstDueDate : null,
    endDate: row.endDate,
    currency: row.currency,
    categoryId: null,
    campaignId: null,
    reminderDaysBefore: row.subscription ? 0 : org.reminderDaysBefore,
    maxRetryAttempts: row.subscription ? 0 : org.maxRetryAttempts,
    // The payer agreed in the old system, so no acceptance of ours is recorded. This is the text for their next one.
    authorizationText: (isRecurring ? giftAuthorizationText : defaultAuthorizationText)(
      collection !== 'manual',
      org.platformName,
    ),
    authorizationAccepted: isAutomatic,
    authorizationAcceptedAt: isAutomatic ? now : null,
    authorizationSchedule: isAutomatic ? schedule : null,
  } satisfies Partial<Plan>);
}

export async function storePlans(tx: Transaction, job: Job, all: Entry<PlanRow>[]): Promise<Stored[]> {
  const orgId = job.org.id;
  const now = tx.clock.now();
  const claims = new Map<string, string | null>();
  for (const { key, row } of all)
    if (row.subscription) claims.set(key, await claimSubscription(tx, job.org, row.subscription));
  const entries = all.filter(({ key }) => claims.get(key) !== null);
  const rows = entries.map(({ row }) => row);
  const fundIdOf = await storeFunds(tx, job, rows);
  const personOf = await storePayers(tx, job, rows);
  const methodIds = await storeMethods(tx, job, rows, personOf);

  const made: { key: string; row: PlanRow; plan: Plan; schedule: ScheduledInstallment[] }[] = [];
  await visitInTurns(entries, ({ key, row }) => {
    const links = {
      person: personOf(row),
      fundId: fundIdOf(row.fund),
      paymentMethodId: methodIds.get(row.method?.id) ?? null,
    };
    const schedule = scheduleOf(row);
    made.push({ key, row, schedule, plan: planOf(job, row, schedule, links, now) });
  });
  await storeNewPlans(tx, made, { publishesEvents: false });
  await linkSubscriptions(
    tx,
    orgId,
    made.flatMap(({ key, plan }) =>
      [claims.get(key) ?? []].flat().map((id) => ({ id, paymentPlanId: plan.id })),
    ),
  );
  return made.map(({ key, row, plan }) => ({
    key,
    subjectId: plan.id,
    awaitsActivation: plan.status === 'paused' && !row.isHeld,
  }));
}

/** Our ids for the rows' payment methods, by the gateway's. */
async function storeMethods(
  tx: Transaction,
  { org, record }: Job,
  rows: PlanRow[],
  personOf: (row: PlanRow) => KnownPerson,
): Promise<Map<string | undefined, string>> {
  const methods = rows.flatMap((row) => (row.method ? [{ ...row.method, personId: personOf(row).id }] : []));
  if (methods.length === 0) return new Map();
  const account = await requireCurrentAccount(tx, org, SAVED_METHOD_COLUMNS.provider);
  return addImportedMethods(tx, account, record.id, methods);
}
