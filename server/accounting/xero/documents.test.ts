import { expect, test } from 'vitest';
import { entriesOf } from '../books/entries.ts';
import { differenceOf } from './difference.ts';
import { documentsOf } from './documents.ts';

const [DAY, LATER] = ['2027-01-10', '2027-02-10'];
const money = (id, owedCents, rest = {}) => ({
  ...{ type: 'money', id, paymentId: id, date: DAY, owedCents, excessCents: 0, coveredFeeCents: 0 },
  ...{
    description: 'Camp',
    receiptNumber: null,
    source: 'stripe',
    fundId: null,
    isForgiving: false,
    isHistory: false,
  },
  ...rest,
});
const billed = (amountCents) => ({ type: 'billed', date: DAY, description: 'Change', amountCents });

function wanted(events, balanceCents) {
  const plan = {
    name: 'Camp',
    openedOn: DAY,
    lastDueOn: LATER,
    totalCents: 1000,
    fundId: null,
    balanceCents,
  };
  return documentsOf(entriesOf({ reference: 'R', plan, events }, null));
}

function inBrief({ number, lines, payments, allocations }) {
  const settled = [
    ...payments.map(({ amountCents }) => `cash ${amountCents}`),
    ...allocations.map(({ invoiceNumber, amountCents }) => `${invoiceNumber} ${amountCents}`),
  ];
  const booked = lines.map(({ account, amountCents }) => `${account.fundId ?? account.role} ${amountCents}`);
  return `${number} ${booked.join(', ')} [${settled.join(', ')}]`;
}

test.each([
  [
    'a raised total is a further invoice, paid after the first',
    [money('a', 600), billed(300), money('b', 600)],
    100,
    ['R income 1000 [cash 600, cash 400]', 'R-A1 income 300 [cash 200]'],
  ],
  [
    'an overpayment is held until it goes back',
    [
      money('a', 1000, { excessCents: 50 }),
      money('b', 0, { paymentId: 'a', excessCents: -50, isForgiving: true }),
    ],
    0,
    ['R income 1000 [cash 1000]', 'R-P1 holding 50 [cash 50]', 'R-P2-CN holding 50 [cash 50]'],
  ],
  [
    'a check that was entered by mistake leaves nothing',
    [money('a', 400), money('b', -400, { paymentId: 'a' })],
    1000,
    ['R income 1000 []'],
  ],
  [
    'a dispute that is won after its write-off is income again',
    [
      money('a', 1000),
      money('b', -1000, { paymentId: 'a' }),
      billed(-1000),
      money('c', 1000, { paymentId: 'a' }),
    ],
    0,
    ['R income 1000 []', 'R-A1-CN income 1000 [R 1000]', 'R-P3 income 1000 [cash 1000]'],
  ],
  [
    'money that moves after a cancellation leaves the invoice closed',
    [money('a', 400), { type: 'canceled', date: DAY }, money('b', -400, { paymentId: 'a', date: LATER })],
    0,
    ['R income 1000 [cash 400]', 'R-X1-CN income 600 [R 600]', 'R-P2-CN income 400 [cash 400]'],
  ],
  [
    'a plan’s new fund takes only what is still owed',
    [
      money('a', 400),
      { type: 'reclassified', date: DAY, contributionId: null, fromFundId: null, toFundId: 'roof' },
    ],
    600,
    ['R income 1000 [cash 400]', 'R-F1 roof 600 []', 'R-F1-CN income 600 [R-F1 600]'],
  ],
])('%s', (_rule, events, balanceCents, documents) => {
  expect(wanted(events, balanceCents).map(inBrief)).toEqual(documents);
});

test('a repeated payment is deleted, a document of another amount is replaced, and a bookkeeper’s copy is left', () => {
  const payment = (id) => ({ id, reference: 'R-P1', date: DAY, amountCents: 400 });
  const held = (number, type, totalCents, rest = {}) => ({
    id: number,
    number,
    type,
    totalCents,
    payments: [],
    allocations: [],
    ...rest,
  });
  const difference = differenceOf('R', wanted([money('a', 400), billed(-100)], 500), [
    held('R', 'invoice', 1000, { payments: [payment('first'), payment('second')] }),
    held('R-A1-CN', 'credit', 70, { allocations: [{ id: 'applied', invoiceId: 'R', amountCents: 70 }] }),
    held('INV-7', 'invoice', 1000),
  ]);
  expect(difference).toMatchObject({
    paymentsToDelete: ['second'],
    allocationsToDelete: [{ id: 'applied' }],
    toVoid: [{ number: 'R-A1-CN' }],
    toCreate: [{ freeNumber: 'R-A1-CN/2' }],
    allocationsToAdd: [{ amountCents: 100 }],
    paymentsToAdd: [],
  });
});
