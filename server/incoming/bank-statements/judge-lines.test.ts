import { expect, test } from 'vitest';
import { indexHabit, indexName, indexReference, findClues } from './clues.ts';
import { findRepeats } from './find-repeats.ts';
import { judgeLines } from './judge-lines.ts';

const gift = (personId, more = {}) => ({
  plan: {
    id: `${personId}’s`,
    personId,
    kind: 'recurring',
    collection: 'manual',
    status: 'active',
    currency: 'GBP',
    frequency: 'monthly',
    intervalCount: 1,
    anchorDate: '2027-03-01',
    endDate: null,
    cancelOn: null,
    installmentAmountCents: 2500,
    ...more,
  },
  createdOn: '2027-02-10',
  payments: [{ dueOn: '2027-03-01', amountCents: 2500 }],
});
const GIFTS = [
  gift('Ann Sample'),
  gift('John Twin'),
  gift('Jane Twin'),
  gift('Zoë O’Müller'),
  gift('Pat Paused', { status: 'paused' }),
  gift('Cal Card', { collection: 'automatic' }),
];

/** "wording | day in 2027 | pounds | the bank's id" */
function lineOf(written) {
  const [wording, day = '03-01', pounds = '25', bankId = null] = written.split(' | ');
  return { wording, bookedOn: `2027-${day}`, amountCents: pounds * 100, currency: 'GBP', bankId };
}

async function judge(written, { stored = [], byHand = [] } = {}) {
  const index = new Map();
  for (const { plan } of GIFTS) indexName(index, { id: plan.personId, name: plan.personId }, () => true);
  indexReference(index, 'PL-1042', { personId: 'Ann Sample', planId: 'Ann Sample’s' });
  for (const wording of ['ACME TRADING 0117', 'J TWIN', 'CASH DEPOSIT'])
    indexHabit(index, wording, { personId: 'John Twin', planId: 'John Twin’s' });
  const lines = written.map(lineOf);
  const judgments = judgeLines(lines, {
    clues: new Map(lines.map((line) => [line, findClues(index, line.wording)])),
    repeats: await findRepeats(lines, stored.map(lineOf)),
    expectations: GIFTS,
    handRecordedPayments: byHand.map(([day, offlineMethod]) => ({
      personId: 'Ann Sample',
      paymentPlanId: 'Ann Sample’s',
      amountCents: 2500,
      currency: 'GBP',
      receivedOn: `2027-${day}`,
      offlineMethod,
    })),
    payouts: [{ amountCents: 2500, currency: 'GBP', arrivesOn: '2027-03-01', reference: 'CHURCH-8F3K' }],
  });
  return [...judgments].map(
    ({ outcome, reason, candidates }) => reason ?? (outcome === 'certain' ? candidates[0].personId : outcome),
  );
}

test.each([
  ['FPI REF:pl 1042', 'Ann Sample'],
  ['REFPL1042 | 03-20', 'Ann Sample'],
  ['PL10421', 'unmatched'],
  ['PL1042 | 03-01 | 30', 'other_amount'],
  ['PL1042 | 02-01', 'other_date'],
  ['JOHN TWIN PL1042', 'ambiguous'],
  ['S/O SAMPLE A | 03-03', 'Ann Sample'],
  ['MR B & MRS A J SAMPLE', 'Ann Sample'],
  ['ZOE OMULLER', 'Zoë O’Müller'],
  ['ANN SAMPLE | 03-15', 'other_date'],
  ['JANE A SAMPLE', 'unmatched'],
  ['SAMPLE A/C 1234', 'unmatched'],
  ['JANE TWIN', 'Jane Twin'],
  ['J TWIN', 'ambiguous'],
  ['ACME TRADING 0301', 'John Twin'],
  ['CASH DEPOSIT', 'unmatched'],
  ['PAT PAUSED', 'unexpected'],
  ['CAL CARD', 'unexpected'],
  ['STRIPE PAYMENTS UK | 03-09 | 480', 'payout'],
  ['BGC CHURCH-8F3K', 'payout'],
])('“%s” is %s', async (written, expected) => {
  expect(await judge([written])).toEqual([expected]);
});

test('a statement of several months, newest first, pays one gift after another', async () => {
  expect(await judge(['A SAMPLE | 05-04', 'A SAMPLE | 04-01', 'A SAMPLE | 03-02', 'A SAMPLE'])).toEqual([
    'Ann Sample',
    'other_date',
    'Ann Sample',
    'Ann Sample',
  ]);
});

test.each([
  ['two equal payments on one day both count', ['PL1042', 'PL1042'], [], ['Ann Sample', 'Ann Sample']],
  [
    'a statement that was cut at midday leaves one to come',
    ['PL1042', 'PL1042'],
    ['PL1042'],
    ['known', 'Ann Sample'],
  ],
  [
    'another format words it differently',
    ['FPI ANN SAMPLE PL1042 | 03-01 | 25 | 77'],
    ['ANN SAMP PL1042'],
    ['known'],
  ],
  ['another format dates it differently', ['PL1042 | 03-02'], ['PL1042'], ['maybe_repeated']],
  [
    'the bank gives it another id',
    ['PL1042 | 03-01 | 25 | 2'],
    ['PL1042 | 03-01 | 25 | 1'],
    ['maybe_repeated'],
  ],
  [
    'the ids tell two apart',
    ['PL1042 | 03-01 | 25 | 2', 'PL1042 | 03-01 | 25 | 1'],
    ['PL1042 | 03-01 | 25 | 1'],
    ['Ann Sample', 'known'],
  ],
  [
    'the bank numbers each file from 1',
    ['PL1042 | 03-01 | 25 | 1'],
    ['PL1042 | 02-01 | 25 | 1'],
    ['Ann Sample'],
  ],
  ['someone else paid the same that day', ['JANE TWIN'], ['JOHN TWIN'], ['Jane Twin']],
  ['a reference differs only in its number', ['PL 1042'], ['PL 1041'], ['maybe_repeated']],
])('%s', async (_, written, stored, expected) => {
  expect(await judge(written, { stored })).toEqual(expected);
});

test.each([
  ['a transfer', ['PL1042'], ['03-03', 'transfer'], ['recorded']],
  ['one of two transfers', ['PL1042', 'PL1042'], ['03-01', 'transfer'], ['recorded', 'Ann Sample']],
  ['a transfer that was dated late', ['PL1042'], ['03-12', 'transfer'], ['maybe_recorded']],
  ['a check', ['CHEQUE DEPOSIT | 03-08'], ['03-01', 'check'], ['maybe_recorded']],
  ['last month’s transfer', ['PL1042'], ['02-01', 'transfer'], ['Ann Sample']],
  ['someone else’s transfer', ['JANE TWIN'], ['03-01', 'transfer'], ['Jane Twin']],
])('staff have recorded %s by hand', async (_, written, payment, expected) => {
  expect(await judge(written, { byHand: [payment] })).toEqual(expected);
});
