import type { Offer } from '../../../shared/payer/checkout-schemas.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import type { Entry } from './entry.ts';

/** What each part of a form's payment section is given. */
export interface SectionProps {
  offer: Offer;
  entry: Entry;
  errors: Partial<Record<string, string>>;
  formats: Formats;
  onChange: (changes: Partial<Entry>) => void;
}
