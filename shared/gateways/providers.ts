export const PROVIDERS = ['stripe', 'gocardless'] as const;
export type Provider = (typeof PROVIDERS)[number];

export const PROVIDER_NAMES: Record<Provider, string> = { stripe: 'Stripe', gocardless: 'GoCardless' };

/** Bacs takes pounds only, from accounts in the United Kingdom. */
export function mayUseDirectDebit({ country, currency }: { country: string; currency: string }): boolean {
  return country === 'GB' && currency === 'GBP';
}

/** Those that an organization could connect, in words. */
export function providersFor(org: { country: string; currency: string }): string {
  return mayUseDirectDebit(org) ? 'Stripe or GoCardless' : 'Stripe';
}
