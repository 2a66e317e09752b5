import type { MethodType } from '../../shared/gateways/describe-method.ts';
import { eitherOf } from '../../shared/gateways/provider-titles.ts';
import type { Currency } from '../../shared/platform/money.ts';
import type { App } from '../platform/app.ts';
import type { MethodTerms, Provider } from './provider.ts';

/** For a name that was stored or has been checked. */
export function providerNamed({ providers }: Pick<App, 'providers'>, name: string | null): Provider {
  const provider = providers.find((each) => each.name === name);
  if (!provider) throw new Error(`No payment provider is registered as ${name}.`);
  return provider;
}

export function mayConnect(provider: Provider, org: { country: string; currency: string }): boolean {
  return provider.onlyFor?.fits(org) ?? true;
}

/** Those that an organization could connect, in words. */
export function providersFor({ providers }: App, org: { country: string; currency: string }): string {
  return eitherOf(providers.filter((provider) => mayConnect(provider, org)));
}

export function methodsTaking({ methods }: Provider, currency: Currency): MethodTerms[] {
  return Object.values(methods).filter(({ currencies }) => currencies?.codes.includes(currency) ?? true);
}

/** How many days before its date a payment is sent to the gateway. */
export function leadDaysOf({ methods }: Provider, method: { type: MethodType } | undefined): number {
  return (method && methods[method.type]?.leadDays) ?? 0;
}
