import { calendarDate } from '../../../shared/platform/calendar.ts';
import type {
  Decline,
  DeclineReason,
  GatewayPayment,
  GatewayRequest,
  PaymentFacts,
  Verdict,
} from '../gateway.ts';
import type { GoCardlessClient } from './gocardless-client.ts';
import { hasReason } from './gocardless-errors.ts';
import { hasEnded, mandateLine, methodById } from './gocardless-mandates.ts';
import { marksOf, metadataOf } from './gocardless-metadata.ts';
import { type Event, eventReply, type Payment, paymentReply } from './gocardless-replies.ts';

const DESCRIPTION_LENGTH = 255;

/** By an event's cause. Bacs says "refer to payer" where the money is not there. */
const REASONS: Partial<Record<string, DeclineReason>> = {
  insufficient_funds: 'insufficient_funds',
  refer_to_payer: 'insufficient_funds',
  invalid_bank_details: 'incorrect_details',
  bank_account_closed: 'method_unusable',
  bank_account_transferred: 'method_unusable',
  direct_debit_not_enabled: 'method_unusable',
  mandate_cancelled: 'method_unusable',
  mandate_expired: 'method_unusable',
  mandate_is_inactive: 'method_unusable',
};

function declineOf(code: string): Decline {
  const reason = REASONS[code] ?? 'declined';
  return { reason, code, mayRetry: reason === 'insufficient_funds' };
}

/** Submits a payment for the day asked for, or for the soonest after it that the mandate allows. */
export async function createPayment(
  client: GoCardlessClient,
  request: GatewayRequest,
  mandateId: string,
  billingRequestId?: string,
): Promise<Payment | Verdict> {
  const inactive: Verdict = { kind: 'declined', payment: null, decline: declineOf('mandate_is_inactive') };
  const mandate = (await mandateLine(client, mandateId)).at(-1);
  // An earlier call may have made the payment before the mandate ended.
  if (!mandate || hasEnded(mandate)) return (await findPayment(client, request, mandateId)) ?? inactive;

  const { collectOn } = request;
  const fields = {
    amount: request.amountCents,
    currency: request.currency,
    description: request.description.slice(0, DESCRIPTION_LENGTH),
    ...(collectOn && collectOn > (mandate.next_possible_charge_date ?? '') && { charge_date: collectOn }),
    // Retries follow the organization's policy, and GoCardless's own would come on top of them.
    retry_if_possible: false,
    metadata: metadataOf(request, billingRequestId),
    links: { mandate: mandate.id },
  };
  try {
    return await client.create('payments', fields, paymentReply, request.idempotencyKey);
  } catch (error) {
    if (hasReason(error, 'mandate_is_inactive')) return inactive;
    throw error;
  }
}

export async function findPayment(
  client: GoCardlessClient,
  { idempotencyKey }: GatewayRequest,
  mandateId: string,
): Promise<Payment | null> {
  for (const { id } of await mandateLine(client, mandateId)) {
    const payments = await client.list('payments', { mandate: id }, paymentReply);
    const found = payments.find((each) => marksOf(each).idempotencyKey === idempotencyKey);
    if (found) return found;
  }
  return null;
}

/** Oldest first. */
export function historyOf(client: GoCardlessClient, paymentId: string): Promise<Event[]> {
  return client.list('events', { payment: paymentId }, eventReply);
}

function factsOf(payment: Payment): PaymentFacts {
  const { orgId, billingRequestId } = marksOf(payment);
  return {
    gatewayId: payment.id,
    ...(billingRequestId && { authorizationId: billingRequestId }),
    orgId,
    amountCents: payment.amount,
    currency: payment.currency,
    createdAt: payment.created_at,
    collectedOn: calendarDate(payment.charge_date),
  };
}

/** One that was collected and then taken back has succeeded. Its return is told as a dispute. */
export async function verdictOf(client: GoCardlessClient, found: Payment): Promise<Verdict> {
  const payment = factsOf(found);
  const standing = async (kind: 'succeeded' | 'pending'): Promise<Verdict> => {
    const { mandate } = found.links;
    const method = mandate && payment.authorizationId ? await methodById(client, mandate) : null;
    return kind === 'pending' ? { kind, payment, method, verificationUrl: null } : { kind, payment, method };
  };
  switch (found.status) {
    case 'pending_customer_approval':
    case 'pending_submission':
    case 'submitted':
      return standing('pending');
    case 'confirmed':
    case 'paid_out':
    case 'charged_back':
      return standing('succeeded');
    case 'customer_approval_denied':
      return { kind: 'declined', payment, decline: declineOf(found.status) };
    case 'cancelled':
    case 'failed': {
      const history = await historyOf(client, found.id);
      if (history.some(({ action }) => action === 'confirmed')) return standing('succeeded');
      const ending = history.findLast(({ action }) => action === found.status);
      if (!ending) throw new Error(`GoCardless has not yet said why payment ${found.id} ended.`);
      if (ending.details.will_attempt_retry) return standing('pending');
      const cause = ending.details.cause ?? 'other';
      return cause === 'payment_cancelled'
        ? { kind: 'canceled', payment }
        : { kind: 'declined', payment, decline: declineOf(cause) };
    }
  }
}

export async function gatewayPaymentOf(client: GoCardlessClient, payment: Payment): Promise<GatewayPayment> {
  const { idempotencyKey, savesMethod } = marksOf(payment);
  return {
    ...factsOf(payment),
    idempotencyKey,
    customerId: null,
    description: payment.description ?? '',
    savesMethod,
    outcome: await verdictOf(client, payment),
  };
}
