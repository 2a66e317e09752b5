import { expect, test } from 'vitest';
import { ofxOf } from '../../testing/bank-statements.ts';
import { isOfx, openOfx } from './open-ofx.ts';

const TRANSACTIONS = [
  {
    TRNTYPE: 'CREDIT',
    DTPOSTED: '20270110233000.000[-8:PST]',
    TRNAMT: '+25,000',
    FITID: '1',
    NAME: 'M&amp;S Zo&#235; & Müller',
    MEMO: '<![CDATA[a < b]]>',
  },
  {
    TRNTYPE: 'DEBIT',
    DTPOSTED: '20270111',
    TRNAMT: '-.5',
    FITID: '2',
    MEMO: '',
    NAME: 'Fee<!-- <STMTTRN> -->',
  },
];

test.each([
  [1, 'latin1'],
  [2, 'utf8'],
  [2, 'utf16le'],
])('OFX %i in %s gives a row for each transaction, on the bank’s own day', async (version, encoding) => {
  const bytes = Buffer.from(ofxOf(version, TRANSACTIONS), encoding);
  const rows = await (await openOfx(bytes)).rows().toArray();
  expect([isOfx(bytes), ...rows.slice(1).map(({ cells }) => cells)]).toEqual([
    true,
    ['2027-01-10', '25.00', 'USD', 'M&S Zoë & Müller', 'a < b', 'CREDIT', '1'],
    ['2027-01-11', '-0.5', 'USD', 'Fee', '', 'DEBIT', '2'],
  ]);
});

test('a download that was cut short is refused', async () => {
  await expect(openOfx(Buffer.from(ofxOf(1, TRANSACTIONS).slice(0, -150)))).rejects.toThrow('ends too soon');
});
