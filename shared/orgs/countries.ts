import type { Currency } from '../platform/money.ts';

interface Country {
  currency: Currency;
  /** The pages are in English, so this only chooses how dates and amounts are written. */
  locale: string;
  /** What a charity's registration is called there. */
  taxIdLabel: string;
}

/** What a new organization starts with. One from any other country chooses for itself. */
export const COUNTRY_DEFAULTS: Partial<Record<string, Country>> = {
  AU: { currency: 'AUD', locale: 'en-AU', taxIdLabel: 'ABN' },
  CA: { currency: 'CAD', locale: 'en-CA', taxIdLabel: 'Registration number' },
  GB: { currency: 'GBP', locale: 'en-GB', taxIdLabel: 'Charity number' },
  IE: { currency: 'EUR', locale: 'en-IE', taxIdLabel: 'Charity number' },
  IN: { currency: 'INR', locale: 'en-IN', taxIdLabel: 'PAN' },
  NZ: { currency: 'NZD', locale: 'en-NZ', taxIdLabel: 'Charity number' },
  SG: { currency: 'SGD', locale: 'en-SG', taxIdLabel: 'UEN' },
  US: { currency: 'USD', locale: 'en-US', taxIdLabel: 'EIN' },
};

export function taxIdLabel(country: string): string {
  return COUNTRY_DEFAULTS[country]?.taxIdLabel ?? 'Tax ID';
}

/** Intl also names codes that are withdrawn, such as UK, and ones that are no country, such as EU. */
export function countryName(code: string): string | null {
  if (!/^[A-Z]{2}$/.test(code) || /^(EU|EZ|QO|UN|XA|XB|ZZ)$/.test(code)) return null;
  if (new Intl.Locale(`und-${code}`).region !== code) return null;
  return new Intl.DisplayNames('en', { type: 'region', fallback: 'none' }).of(code) ?? null;
}
