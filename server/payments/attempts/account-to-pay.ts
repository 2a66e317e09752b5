import { METHOD_TYPES, type MethodType } from '../../../shared/gateways/describe-method.ts';
import { type Currency, formatMoney } from '../../../shared/platform/money.ts';
import { providerNamed, methodsTaking } from '../../gateways/find-provider.ts';
import { notTakingPayments } from '../../orgs/gateway-accounts.ts';
import { connectedProviders, embeddedOf, hostedOf } from '../../orgs/paying-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';

/**
 * Picks the gateway account for a payer who is at the page, from the saved method or kind of payment that they chose.
 */
export async function accountToPay(
  app: App,
  org: Organization,
  { directDebit, savedMethodId }: { directDebit?: boolean; savedMethodId?: string },
): Promise<GatewayAccount> {
  const saved = await findPaymentMethod(app, org.id, savedMethodId ?? null);
  const connected = await connectedProviders(app, org);
  const chosen = saved
    ? (connected.find(({ account }) => account.id === saved.gatewayAccountId) ??
      connected.find(({ provider }) => provider.methods[saved.type]))
    : (directDebit ? hostedOf : embeddedOf)(connected);
  if (!chosen) throw notTakingPayments(org);
  return chosen.account;
}

/**
 * Throws if the provider cannot take this currency or so small an amount. It is checked early, so that the payer does
 * not set up a method that could not be used.
 */
export function assertAccountCanTake(
  app: App,
  account: GatewayAccount,
  amountCents: number,
  currency: Currency,
): void {
  const provider = providerNamed(app, account.provider);
  const usableMethods = methodsTaking(provider, currency);
  const [first] = Object.values(provider.methods);
  if (usableMethods.length === 0 && first?.currencies)
    throw new AppError(
      'invalid',
      `${first.title} can only be in ${first.currencies.inWords}. Pay another way.`,
    );

  const [lowest] = usableMethods.toSorted((a, b) => (a.leastCents ?? 0) - (b.leastCents ?? 0));
  if (lowest?.leastCents && amountCents > 0 && amountCents < lowest.leastCents)
    throw new AppError(
      'invalid',
      `${lowest.title} must be for ${formatMoney(lowest.leastCents, currency, 'en-GB')} or more.`,
    );
}

/**
 * The method types that a payer may enter. `offered` limits only the fields on our own page; a provider's hosted page
 * takes every type that the provider supports.
 */
export function enterableMethodTypes(app: App, account: GatewayAccount, offered: MethodType[]): MethodType[] {
  const { entry, methods } = providerNamed(app, account.provider);
  return (entry.kind === 'hosted' ? METHOD_TYPES : offered).filter((type) => methods[type]);
}
