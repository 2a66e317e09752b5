import { setTimeout as sleep } from 'node:timers/promises';
import pMap from 'p-map';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { gatewayOf, listAccounts } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { todayAt } from '../../orgs/org.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { batchSize } from '../attempts/call-slots.ts';
import { sendAttempt } from '../attempts/send-attempt.ts';
import type { Attempt, AttemptStatus } from '../attempts/tables.ts';
import { catchUpOnPayments } from '../recovery/catch-up.ts';
import { findOpenAttempts, type RecheckScope, recoverAttempts } from '../recovery/recover-attempts.ts';
import { sendPayLinks } from '../reminders/send-pay-links.ts';
import { recoverRefunds } from '../reversals/recover-refunds.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';
import { claimInstallments } from './claim-installments.ts';
import { findDuePlans } from './find-due-plans.ts';

/** While one batch is at the gateway, the next is being claimed and the previous one is being settled. */
const BATCHES_AT_ONCE = 3;

export interface ChargeRun {
  /** Counts the attempts that this run made or checked, by the status in which it left them. */
  attempts: Partial<Record<AttemptStatus, number>>;
  payLinks: number;
  /**
   * Why charging stopped early, or null if it did not. Installments that were not reached stay due, and their payers
   * lose no retry.
   */
  stoppedBecause: string | null;
}

interface AccountRun {
  app: App;
  org: Organization;
  account: GatewayAccount;
  tally: (attempts: Attempt[]) => void;
}

/**
 * Collects what is due today in the organization's time zone. It is safe to run at any time, repeatedly, and in several
 * processes at once.
 */
export async function processDuePaymentPlanInstallments(
  app: App,
  org: Organization,
  recheck: RecheckScope = 'all',
): Promise<ChargeRun> {
  const hold = await holdReason(app);
  if (hold) return { attempts: {}, payLinks: 0, stoppedBecause: hold };

  const statuses = new Map<string, AttemptStatus>();
  const tally: AccountRun['tally'] = (attempts) =>
    attempts.forEach(({ id, status }) => statuses.set(id, status));
  let stoppedBecause: string | null = null;
  for (const account of await listAccounts(app, org)) {
    const problem = await chargeAccount({ app, org, account, tally }, recheck);
    stoppedBecause ??= problem;
  }
  await recoverRefunds(app, org);

  const attempts: ChargeRun['attempts'] = {};
  for (const status of statuses.values()) attempts[status] = (attempts[status] ?? 0) + 1;
  return { attempts, payLinks: await sendPayLinks(app, org), stoppedBecause };
}

/** Returns why charging stopped at this account, or null if it did not. */
async function chargeAccount(run: AccountRun, recheck: RecheckScope): Promise<string | null> {
  const { app, org, account, tally } = run;
  const problem = await catchUpOnPayments(app, org, account);
  const open = (await findOpenAttempts(app, account, recheck)).map(({ id }) => id);
  tally(await recoverAttempts(app, org, account, open, { allowResend: !problem }));

  const due = (await findDuePlans(app, org, todayAt(app, org))).filter(
    ({ accountId }) => accountId === account.id,
  );
  // A problem is not worth reporting if the account has been replaced and has nothing due.
  if (problem) return account.isCurrent || due.length > 0 ? problem : null;
  return chargePlans(
    run,
    due.map(({ id }) => id),
  );
}

async function chargePlans(
  { app, org, account, tally }: AccountRun,
  planIds: string[],
): Promise<string | null> {
  const gateway = gatewayOf(app, account);
  const unanswered: string[] = [];
  let stoppedBecause: string | null = null;

  let doneCount = 0;
  const chargeBatch = async (batch: string[]): Promise<void> => {
    if (stoppedBecause || app.stopping.aborted) return;
    const claims = await claimInstallments(app, org, account, batch);
    const answered = await Promise.all(
      claims.map(async ({ attempt, delayMs }) => {
        await sleep(delayMs);
        return { attempt, gatewayAnswer: await sendAttempt(gateway, attempt) };
      }),
    );
    for (const { attempt, gatewayAnswer } of answered) {
      if (gatewayAnswer.kind === 'unknown') unanswered.push(attempt.id);
      if (gatewayAnswer.kind === 'refused' && gatewayAnswer.reason === 'unauthorized')
        stoppedBecause = gatewayAnswer.detail;
    }
    tally(await settleAttempts(app, org, answered));
    app.progress?.(`${org.slug}: charges tried`, (doneCount += batch.length), planIds.length);
  };
  await pMap(splitIntoBatches(planIds, batchSize(app)), chargeBatch, {
    concurrency: BATCHES_AT_ONCE,
    stopOnError: false,
  });

  // Ask again about calls that got no reply, since most of them can be resolved straight away.
  tally(await recoverAttempts(app, org, account, unanswered, { allowResend: true }));
  return stoppedBecause;
}
