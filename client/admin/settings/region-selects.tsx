import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { countryName } from '../../../shared/orgs/countries.ts';
import { formatDate } from '../../../shared/platform/format-date.ts';
import { CURRENCY_CODES } from '../../../shared/platform/money.ts';

const LOCALES = [
  ...['en-US', 'en-AU', 'en-CA', 'en-GB', 'en-IE', 'en-IN', 'en-NZ', 'en-SG', 'cs-CZ', 'da-DK', 'de-CH'],
  ...['de-DE', 'es-ES', 'es-MX', 'fr-CA', 'fr-FR', 'hu-HU', 'it-IT', 'ja-JP', 'ko-KR', 'ms-MY', 'nb-NO'],
  ...['nl-NL', 'pl-PL', 'pt-BR', 'pt-PT', 'ro-RO', 'sv-SE', 'th-TH'],
];

/** A stored value that the list lacks is still offered, so that saving never changes it unasked. */
function including(current: NativeSelectProps['value'], values: string[]): string[] {
  return [...new Set([...values, String(current)])];
}

export function TimeZoneSelect(props: NativeSelectProps): ReactNode {
  const zones = including(props.value, ['UTC', ...Intl.supportedValuesOf('timeZone')]).sort();
  return (
    <NativeSelect
      label="Time zone"
      description="Decides on which day a payment is due."
      data={zones.map((value) => ({ value, label: value.replaceAll('_', ' ') }))}
      {...props}
    />
  );
}

export function CurrencySelect(props: NativeSelectProps): ReactNode {
  const names = new Intl.DisplayNames('en', { type: 'currency' });
  return (
    <NativeSelect
      label="Currency"
      description="Fixed once you have set a price."
      data={CURRENCY_CODES.map((value) => ({ value, label: `${value} – ${names.of(value) ?? ''}` }))}
      {...props}
    />
  );
}

export function LocaleSelect(props: NativeSelectProps): ReactNode {
  const names = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
  const locale = String(props.value);
  return (
    <NativeSelect
      label="Date and number format"
      description={`For example ${formatDate('2027-03-31', locale)} and ${(1234.56).toLocaleString(locale)}`}
      data={including(locale, LOCALES).map((value) => ({ value, label: names.of(value) ?? value }))}
      {...props}
    />
  );
}

const LETTERS = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ');

/** Intl names countries, but does not list them. */
function listCountries(): { value: string; label: string }[] {
  return LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .map((value) => ({ value, label: countryName(value) ?? '' }))
    .filter(({ label }) => label)
    .sort((a, b) => a.label.localeCompare(b.label, 'en'));
}

export function CountrySelect(props: NativeSelectProps): ReactNode {
  const [countries] = useState(listCountries);
  return (
    <NativeSelect
      label="Country"
      description="Decides the tax year and address fields."
      data={countries}
      {...props}
    />
  );
}
