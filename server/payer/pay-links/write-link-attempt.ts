import { methodTypesOf } from '../../../shared/forms/payment-options.ts';
import { acceptsMethod } from '../../../shared/gateways/direct-debit.ts';
import type { LinkPaymentInput, UnfinishedPayment } from '../../../shared/payer/checkout-schemas.ts';
import type { GatewayRequest } from '../../gateways/gateway.ts';
import { todayAt } from '../../orgs/org.ts';
import type { GatewayAccount } from '../../orgs/tables.ts';
import { assertAccountCanTake, enterableMethodTypes } from '../../payments/attempts/account-to-pay.ts';
import { describePayment } from '../../payments/attempts/describe-payment.ts';
import { holdInstallments, newAttempt } from '../../payments/attempts/new-attempt.ts';
import {
  savedMethodRequest,
  nextSequence,
  returnUrlOf,
  usedToken,
} from '../../payments/attempts/payer-attempts.ts';
import { storeNewAttempts } from '../../payments/attempts/store-attempts.ts';
import { type Attempt, isOpen } from '../../payments/attempts/tables.ts';
import { admitTry, tryOriginOf, type PayerTry } from '../../payments/card-testing/screen-try.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { usableMethodsOf } from '../../people/usable-methods.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { lockLedger, storeLedgers } from '../../plans/ledger-store.ts';
import type { Plan } from '../../plans/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import {
  canConfirm,
  type ChoiceWithInstallments,
  authorizationToAccept,
  linkChoices,
} from './link-choices.ts';
import { attemptsOfPlan, type LinkedPlan } from './linked-plan.ts';

interface LinkPayment {
  link: LinkedPlan;
  input: LinkPaymentInput;
  payerTry: PayerTry;
  account: GatewayAccount;
  customerId: string;
}

/**
 * Locks the plan, checks that the choice shown on the page is still valid, and stores an attempt for it. Returns
 * 'repeated' if an attempt has already used this payment token.
 */
export async function writeLinkAttempt(
  tx: Transaction,
  payment: LinkPayment,
): Promise<Attempt | UnfinishedPayment | 'repeated'> {
  const { link, input, payerTry, account } = payment;
  const { org } = link;
  const ledger = await lockLedger(tx, org.id, link.plan.id);
  const { plan } = ledger;
  const attempts = await attemptsOfPlan(tx, plan);
  if (attempts.some((attempt) => usedToken(attempt, input.paymentToken))) return 'repeated';

  const choice = linkChoices(ledger, {
    today: todayAt(tx, org),
    isFromPortal: link.isFromPortal,
    extraCents: input.extraCents,
  }).find(({ quoteId }) => quoteId === input.quoteId);
  if (!choice || attempts.some((attempt) => isOpen(attempt) && attempt.status !== 'pending'))
    return { status: 'changed' };

  assertAccountCanTake(tx, account, choice.amountCents, plan.currency);
  const saved = await savedMethodFor(tx, payment, ledger, choice);
  const text = choice.savesMethod ? authorizationToAccept(ledger) : null;
  if (text && !input.authorizationAccepted) {
    const message = 'Accept the authorization to carry on with the plan.';
    throw new AppError('invalid', message, { authorizationAccepted: message });
  }
  const challenged = await admitTry(tx, payerTry);
  if (challenged) return challenged;

  const attempt = newAttempt(tx, {
    operation: 'link',
    ownerId: plan.id,
    sequence: nextSequence(attempts, 'link'),
    gatewayAccountId: account.id,
    paymentMethodId: saved?.id,
    coveredFeeCents: choice.feeCents,
    origin: tryOriginOf(tx, payerTry),
    consent: text ? { text, schedule: [...choice.pays, ...choice.thenOwes], ip: payerTry.ip } : null,
    request: {
      orgId: org.id,
      amountCents: choice.amountCents,
      currency: plan.currency,
      description: describePayment(plan, choice.installments),
      ...meansOfPayment(tx, payment, plan, saved, choice),
    },
  });
  const held = holdInstallments(ledger, attempt, choice.installments);
  await storeNewAttempts(tx, [attempt], held.holds);
  await storeLedgers(tx, [ledger], [held.ledger]);
  return attempt;
}

/**
 * Returns the saved method to pay with, or null if the payer entered new details. Throws if this link may not use that
 * saved method.
 */
async function savedMethodFor(
  tx: Transaction,
  { link, input, account }: LinkPayment,
  ledger: Ledger,
  choice: ChoiceWithInstallments,
): Promise<PaymentMethod | null> {
  const { org, isFromPortal } = link;
  const { plan } = ledger;
  if (!input.useSavedMethod && !input.savedMethodId) return null;

  const mayConfirm = canConfirm(ledger, link) && choice.pays.length === 1;
  const saved = input.useSavedMethod
    ? mayConfirm && (await findPaymentMethod(tx, org.id, plan.paymentMethodId))
    : isFromPortal &&
      (await usableMethodsOf(tx, org, plan.personId)).find(
        ({ id, type }) =>
          id === input.savedMethodId && acceptsMethod(methodTypesOf(plan, plan.currency), type),
      );
  if (saved && saved.gatewayAccountId === account.id) return saved;
  throw new AppError(
    'forbidden',
    'This link cannot use your saved card for that. Enter your payment details instead.',
  );
}

function meansOfPayment(
  tx: Transaction,
  { input, account, customerId }: LinkPayment,
  plan: Plan,
  saved: PaymentMethod | null,
  { savesMethod }: ChoiceWithInstallments,
): Pick<GatewayRequest, 'customerId' | 'methodTypes' | 'source'> {
  const common = { token: input.paymentToken, returnUrl: returnUrlOf(tx) };
  if (saved)
    return savedMethodRequest(saved, { ...common, saveForLater: savesMethod && !input.useSavedMethod });
  const source = { ...common, type: 'entered', saveForLater: savesMethod } as const;
  return {
    customerId,
    methodTypes: enterableMethodTypes(tx, account, methodTypesOf(plan, plan.currency)),
    source,
  };
}
