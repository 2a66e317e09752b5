import type { CheckoutInput } from '../../../shared/payer/checkout-schemas.ts';
import { formUrl } from '../../forms/form.ts';
import type { Form } from '../../forms/tables.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { GatewayRequest } from '../../gateways/gateway.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { enterableMethodTypes } from '../../payments/attempts/account-to-pay.ts';
import {
  savedMethodRequest,
  findOrCreateCustomer,
  returnUrlOf,
} from '../../payments/attempts/payer-attempts.ts';
import { type Agreement, Checkouts, type Purchase } from '../../payments/enrollment/tables.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import type { App } from '../../platform/app.ts';
import { attemptsOf } from './checkout-result.ts';

interface CheckoutPayment {
  account: GatewayAccount;
  agreement: Agreement;
  purchase: Purchase;
  token: string;
}

export function savesMethod({ option }: Purchase): boolean {
  return option.kind === 'plan' && option.autoCharge;
}

/**
 * The part of the gateway request that says how a checkout is paid: with details just entered, or with a saved method.
 * `readAgreement` must already have checked that the payer may use the saved method.
 */
export async function meansOfPayment(
  app: App,
  { org, form, input }: { org: Organization; form: Form; input: CheckoutInput },
  { account, agreement, purchase, token }: CheckoutPayment,
): Promise<Pick<GatewayRequest, 'customerId' | 'methodTypes' | 'source'>> {
  const isHosted = providerNamed(app, account.provider).entry.kind === 'hosted';
  const common = { token, returnUrl: isHosted ? returnUrlOf(app) : formUrl(app, org, form) };
  const saved = await findPaymentMethod(app, org.id, input.savedMethodId ?? null);
  if (saved) return savedMethodRequest(saved, common);

  const { checkoutKey } = input;
  const existing = await app.db.findOne(Checkouts, { orgId: org.id, checkoutKey });
  // An attempt with a saved method used its owner's customer at the gateway. Ignore such attempts, so that details
  // entered here are never added to that customer.
  const earlier = (existing ? await attemptsOf(app, existing) : []).filter(
    ({ paymentMethodId }) => !paymentMethodId,
  );
  return {
    customerId: await findOrCreateCustomer(app, account, {
      ownerId: checkoutKey,
      earlier,
      ...agreement.payer,
    }),
    methodTypes: enterableMethodTypes(app, account, purchase.methodTypes),
    source: { ...common, type: 'entered', saveForLater: savesMethod(purchase) },
  };
}
