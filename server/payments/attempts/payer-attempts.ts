import { providerNamed } from '../../gateways/find-provider.ts';
import { isDirectDebit } from './tables.ts';
// Attempts with a payer waiting at the page, on a form or on an e-mailed link.
import { setTimeout as sleep } from 'node:timers/promises';
import type { PendingDebit, UnfinishedPayment } from '../../../shared/payer/checkout-schemas.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import type { GatewayRequest } from '../../gateways/gateway.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { type Ledger, releaseInstallments } from '../../plans/ledger.ts';
import type { App } from '../../platform/app.ts';
import { MINUTE_MS } from '../../platform/clock.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import type { GatewayAnswer } from './attempt-after.ts';
import { bookCallSlots } from './call-slots.ts';
import { investigateAttempt } from '../recovery/investigate-attempt.ts';
import { leaseAttempts } from './lease-attempts.ts';
import { sendAttempt } from './send-attempt.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';
import { type Attempt, Attempts, isOpen } from './tables.ts';

const POLL_MS = 50;

/**
 * What a payer at the page is told about their payment. `accepted` means that it is paid or that a bank debit is on its
 * way; either way the payer has nothing more to do at the page.
 */
export type PaymentProgress = UnfinishedPayment | { status: 'accepted' };

const GATEWAY_CHECK_LIMIT: RateLimit = { name: 'payment-checks', most: 120, windowMs: 10 * MINUTE_MS };

export async function pendingDebitOf(app: App, org: Organization, attempt: Attempt): Promise<PendingDebit> {
  const { status, verificationUrl, gatewayAccountId } = attempt;
  if (status !== 'pending') return null;
  if (!isDirectDebit(attempt)) return { verificationUrl };
  const { provider } = await getAccount(app, org, gatewayAccountId);
  return { verificationUrl, isDirectDebit: true, collectedBy: providerNamed(app, provider).title };
}

export function nextSequence(attempts: Attempt[], operation: Attempt['operation']): number {
  return (
    Math.max(0, ...attempts.filter((each) => each.operation === operation).map(({ sequence }) => sequence)) +
    1
  );
}

export function usedToken({ request: { source } }: Attempt, token: string | null): boolean {
  return source.type !== 'saved' && source.token === token;
}

/**
 * Each checkout has a customer of its own at the gateway, so typing someone's e-mail address reaches nothing of theirs.
 */
export async function findOrCreateCustomer(
  app: App,
  account: GatewayAccount,
  { ownerId, earlier, name, email }: { ownerId: string; earlier: Attempt[]; name: string; email: string },
): Promise<string> {
  const known = earlier.find((attempt) => attempt.gatewayAccountId === account.id);
  if (known) return known.request.customerId;

  const idempotencyKey = `pledgeline:customer:${digestOf([ownerId, name, email])}`;
  const customer = await gatewayOf(app, account).createCustomer({ idempotencyKey, name, email });
  if (customer.kind === 'created') return customer.customerId;
  app.log.error({ orgId: account.orgId, detail: customer.detail }, 'The gateway did not create a customer');
  throw new AppError(
    'unavailable',
    'We could not reach the payment service. Nothing was charged. Try again in a minute.',
  );
}

/** Sends an attempt that the caller has just committed, and settles the gateway's answer. */
export async function makeAttempt(
  app: App,
  org: Organization,
  account: GatewayAccount,
  attempt: Attempt,
): Promise<PaymentProgress> {
  // The payer does not wait for a call slot, but reserves one so that the charge run leaves room for this call.
  await bookCallSlots(app, account, 1);
  const gatewayAnswer = await sendAttempt(gatewayOf(app, account), attempt);
  const progress = await settleAndReport(app, org, attempt, gatewayAnswer);
  return gatewayAnswer.kind === 'unknown' ? followAttempt(app, org, attempt.id) : progress;
}

/**
 * Returns an attempt's progress, asking the gateway if it is undecided. If another process has leased the attempt, this
 * waits a while for that process. With `withdraw`, a payment that waits for the payer is canceled.
 */
export async function followAttempt(
  app: App,
  org: Organization,
  id: string,
  { withdraw = false } = {},
): Promise<PaymentProgress> {
  const mayAsk = (await isWithinLimit(app, GATEWAY_CHECK_LIMIT, id)) && !(await holdReason(app));
  for (let waitedMs = 0; waitedMs <= app.config.gatewayTimeoutMs; waitedMs += POLL_MS) {
    const stored = await app.db.findOneOrFail(Attempts, { orgId: org.id, id });
    if (!isOpen(stored) || stored.status === 'pending' || !mayAsk) return progressOf(stored);

    const [attempt] = await leaseAttempts(app, org.id, [id]);
    if (attempt) {
      const gateway = gatewayOf(app, await getAccount(app, org, attempt.gatewayAccountId));
      return settleAndReport(
        app,
        org,
        attempt,
        await investigateAttempt(gateway, attempt, { now: app.clock.now(), withdraw }),
      );
    }
    await sleep(POLL_MS);
  }
  return { status: 'processing' };
}

async function settleAndReport(
  app: App,
  org: Organization,
  attempt: Attempt,
  gatewayAnswer: GatewayAnswer,
): Promise<PaymentProgress> {
  const [settled = attempt] = await settleAttempts(app, org, [{ attempt, gatewayAnswer }]);
  if (settled.status === 'requires_action' && gatewayAnswer.kind === 'requires_action') {
    const { clientSecret, hostedPage } = gatewayAnswer;
    return { status: 'requires_action', clientSecret, ...(hostedPage && { hostedPage }) };
  }
  return progressOf(settled);
}

function progressOf(attempt: Attempt): PaymentProgress {
  const { status, declineReason } = attempt;
  if (status === 'succeeded' || status === 'pending') return { status: 'accepted' };
  if (status !== 'declined' && status !== 'canceled') return { status: 'processing' };
  const reason = declineReason
    ? describeDecline(declineReason, isDirectDebit(attempt) ? 'bacs_debit' : null)
    : 'The payment could not be completed.';
  return { status: 'declined', message: `${reason} Nothing was charged. Try again, or pay another way.` };
}

/**
 * Where the bank or provider sends the payer back to. It is not the page that the payer came from, because a pay link's
 * URL is a secret and the return URL is stored both here and at the gateway.
 */
export function returnUrlOf({ config }: App): string {
  return `${config.frontendUrl}/pay/return`;
}

/** The fields of a gateway request that pays with a saved method while its owner is at the page. */
export function savedMethodRequest(
  saved: PaymentMethod,
  page: { token: string; returnUrl: string; saveForLater?: boolean },
): Pick<GatewayRequest, 'customerId' | 'methodTypes' | 'source'> {
  return {
    customerId: saved.gatewayCustomerId,
    methodTypes: [saved.type],
    source: { ...page, type: 'confirmed', methodId: saved.gatewayMethodId },
  };
}

/**
 * Returns the ledger as if payments that wait at the bank's security check held no installments. The next action on the
 * plan cancels such a payment, so its installments count as still owed.
 */
export function releaseAbandonedInstallments(ledger: Ledger, attempts: Attempt[]): Ledger {
  return attempts
    .filter(({ status }) => status === 'requires_action')
    .reduce((rest, { id }) => releaseInstallments(rest, id), ledger);
}
