import { setTimeout as sleep } from 'node:timers/promises';
import pMap from 'p-map';
import { gatewayOf, getAccount } from '../orgs/gateway-accounts.ts';
import { todayAt } from '../orgs/org.ts';
import type { GatewayAccount, Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { inBatches } from './batches.ts';
import { batchSize } from './call-slots.ts';
import { claimInstallments } from './claim-installments.ts';
import { findDuePlans } from './find-due-plans.ts';
import { recoverAttempts } from './recover-attempts.ts';
import { sendAttempt } from './send-attempt.ts';
import { sendPayLinks } from './send-pay-links.ts';
import { settleAttempts } from './settle-attempts.ts';
import type { Attempt, AttemptStatus } from './tables.ts';

/** While one batch is at the gateway, the next is being claimed and the last settled. */
const BATCHES_AT_ONCE = 3;

export interface ChargeRun {
  /** The attempts that this run made or looked into, by the status in which it left them. */
  attempts: Partial<Record<AttemptStatus, number>>;
  payLinks: number;
  /** Why charging stopped early. What was left is still due, and no payer is the worse for it. */
  stoppedBecause: string | null;
}

type Tally = (attempts: Attempt[]) => void;

/** Collects what is due by the organization's own day. It can run at any time, any number of times, beside itself. */
export async function processDuePaymentPlanInstallments(app: App, org: Organization): Promise<ChargeRun> {
  const statuses = new Map<string, AttemptStatus>();
  const tally: Tally = (attempts) => attempts.forEach(({ id, status }) => statuses.set(id, status));

  tally(await recoverAttempts(app, org, 'all'));
  const due = await findDuePlans(app, org, todayAt(app, org));
  let stoppedBecause: string | null = null;
  for (const accountId of new Set(due.map((plan) => plan.accountId))) {
    const planIds = due.filter((plan) => plan.accountId === accountId).map((plan) => plan.id);
    const account = await getAccount(app, org, accountId);
    stoppedBecause = (await chargePlans(app, org, account, planIds, tally)) ?? stoppedBecause;
  }
  // Most lost replies can be cleared up straight away.
  if ([...statuses.values()].includes('unknown')) tally(await recoverAttempts(app, org, 'all'));

  const attempts: ChargeRun['attempts'] = {};
  for (const status of statuses.values()) attempts[status] = (attempts[status] ?? 0) + 1;
  return { attempts, payLinks: await sendPayLinks(app, org), stoppedBecause };
}

async function chargePlans(
  app: App,
  org: Organization,
  account: GatewayAccount,
  planIds: string[],
  tally: Tally,
): Promise<string | null> {
  const gateway = gatewayOf(app, account);
  let stoppedBecause: string | null = null;

  const chargeBatch = async (batch: string[]): Promise<void> => {
    if (stoppedBecause || app.stopping.aborted) return;
    const claims = await claimInstallments(app, org, account, batch);
    const reports = await Promise.all(
      claims.map(async ({ attempt, delayMs }) => {
        await sleep(delayMs);
        return { attempt, finding: await sendAttempt(gateway, attempt) };
      }),
    );
    for (const { finding } of reports) {
      if (finding.kind === 'refused' && finding.reason === 'unauthorized') stoppedBecause = finding.detail;
    }
    tally(await settleAttempts(app, org, reports));
  };

  // One goes ahead alone, so that a revoked key costs one attempt and not hundreds.
  await chargeBatch(planIds.slice(0, 1));
  await pMap(inBatches(planIds.slice(1), batchSize(app)), chargeBatch, {
    concurrency: BATCHES_AT_ONCE,
    stopOnError: false,
  });
  return stoppedBecause;
}
