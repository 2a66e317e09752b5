import { BANK_FIELDS, bankProblemOf, MAXIMUM_LENGTHS } from './bank-rules.ts';
import { byId } from './by-id.ts';
import { type MethodForm, startFieldGroup, type Tell } from './field-group.ts';

const TEST_ROUTING_NUMBER = '110000000';

export function startBankForm(tell: Tell): MethodForm {
  let verification = 'instant';
  return startFieldGroup(
    'us_bank_account',
    {
      fields: BANK_FIELDS,
      format: (field, bank) => bank[field].slice(0, MAXIMUM_LENGTHS[field]),
      isFull: (field, bank) => bank[field].length === MAXIMUM_LENGTHS[field],
      problemOf: (field, bank) => bankProblemOf(field, bank[field]),
      sampleOf: ({ value, dataset }) => {
        verification = dataset.verification ?? 'instant';
        return { routing: TEST_ROUTING_NUMBER, account: value };
      },
      entryOf: ({ routing, account }) => ({ routingNumber: routing, accountNumber: account, verification }),
      draw: () => {
        byId('verification', HTMLElement).textContent =
          verification === 'instant' ? 'verified at once' : 'verified later';
      },
    },
    tell,
  );
}
