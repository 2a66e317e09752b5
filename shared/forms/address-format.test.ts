import { expect, test } from 'vitest';
import { countryName } from '../orgs/countries.ts';
import { addressFormat, addressLines } from './address-format.ts';

const address = {
  line1: '1 Sample St',
  line2: '',
  city: 'Town',
  region: 'Region',
  postalCode: '123',
  country: '',
};

test.each([
  ['US', 'ZIP code', '1 Sample St/Town, Region 123'],
  ['GB', 'Postcode', '1 Sample St/Town/Region/123'],
  ['AU', 'Postcode', '1 Sample St/Town Region 123'],
  ['DE', 'Postal code', '1 Sample St/123 Town/Region'],
])('an address in %s has a %s, and reads %s', (country, label, lines) => {
  expect([addressFormat(country).labels.postalCode, addressLines(address, country).join('/')]).toEqual([
    label,
    lines,
  ]);
});

test('only a country in use has a name', () => {
  expect(['GB', 'UK', 'EU', 'QQ', 'gb'].map(countryName)).toEqual(['United Kingdom', null, null, null, null]);
});
