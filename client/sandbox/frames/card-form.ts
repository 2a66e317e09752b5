import { brandOf } from '../../../shared/platform/card-number.ts';
import { byId } from './by-id.ts';
import { expiryOf, FIELDS, formatField, lengthOf, problemOf } from './card-rules.ts';
import { type MethodForm, startFieldGroup, type Tell } from './field-group.ts';

const BRAND_NAMES = { visa: 'Visa', mastercard: 'Mastercard', amex: 'Amex', unknown: '' };

export function startCardForm(today: Date, tell: Tell): MethodForm {
  return startFieldGroup(
    'card',
    {
      fields: FIELDS,
      format: formatField,
      isFull: (field, card) => card[field].length === lengthOf(field, card.number),
      problemOf: (field, card) => problemOf(field, card, today),
      sampleOf: ({ value }) => ({
        number: value,
        expiry: `12${(today.getUTCFullYear() + 10) % 100}`,
        cvc: '123',
      }),
      entryOf: (card) => ({ number: card.number, ...expiryOf(card) }),
      draw: ({ number }) => {
        byId('brand', HTMLElement).textContent = BRAND_NAMES[brandOf(number)];
      },
    },
    tell,
  );
}
