import type { Address } from './form-schemas.ts';

type Part = keyof Address;

interface AddressFormat {
  labels: Record<Part, string>;
  /** The parts that follow the street, with one inner array for each printed line. */
  town: Part[][];
}

const LABELS = {
  line1: 'Street address',
  line2: 'Address line 2',
  city: 'City',
  region: 'State or region',
  postalCode: 'Postal code',
  country: 'Country',
};

const ONE_LINE: Part[][] = [['city', 'region', 'postalCode']];

function formatOf(labels: Partial<AddressFormat['labels']>, town = ONE_LINE): AddressFormat {
  return { labels: { ...LABELS, ...labels }, town };
}

const ISLES = { line1: 'Address line 1', city: 'Town or city', region: 'County' };

const FORMATS: Partial<Record<string, AddressFormat>> = {
  AU: formatOf({ city: 'Suburb', region: 'State', postalCode: 'Postcode' }),
  CA: formatOf({ line2: 'Apartment or suite', region: 'Province' }),
  GB: formatOf({ ...ISLES, postalCode: 'Postcode' }, [['city'], ['region'], ['postalCode']]),
  IE: formatOf({ ...ISLES, postalCode: 'Eircode' }, [['city'], ['region'], ['postalCode']]),
  IN: formatOf({ region: 'State', postalCode: 'PIN code' }),
  NZ: formatOf({ city: 'Town or city', region: 'Region', postalCode: 'Postcode' }),
  US: formatOf({ line2: 'Apartment or suite', region: 'State', postalCode: 'ZIP code' }),
};

const CODE_BEFORE_CITY = 'AT BE CH CZ DE DK ES FI FR IT LU MX MY NL NO PL PT RO SE'.split(' ');

export function addressFormat(country: string): AddressFormat {
  return (
    FORMATS[country] ??
    formatOf({}, CODE_BEFORE_CITY.includes(country) ? [['postalCode', 'city'], ['region']] : ONE_LINE)
  );
}

/** Returns the address's lines as they would be written on an envelope posted in that country. */
export function addressLines(address: Address, country: string): string[] {
  const hasComma = (country === 'US' || country === 'CA') && address.city && address.region;
  const parts = { ...address, city: hasComma ? `${address.city},` : address.city };
  const town = addressFormat(country).town.map((line) =>
    line
      .map((part) => parts[part])
      .filter(Boolean)
      .join(' '),
  );
  return [address.line1, address.line2, ...town, address.country].filter(Boolean);
}
