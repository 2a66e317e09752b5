import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { earliestClaimable } from '../../plans/contributions/gift-aid-standing.ts';
import { DONOR } from '../../testing/gift-aid.ts';
import { readHmrcSchedule } from '../../testing/read-hmrc-schedule.ts';
import { decideClaim } from './decide-claim.ts';
import { hmrcProblems } from './hmrc-donor.ts';
import { writeClaimSchedule } from './write-claim-schedule.ts';

const referenceDir = process.env.PLEDGELINE_REFERENCE_DIR ?? '';
const TODAY = '2027-01-10';
const ANN = { ...DONOR, isOverseas: false };

const line = (amountCents: number, donor = {}, receivedOn = '2026-12-25') => ({
  amountCents,
  receivedOn,
  donor: { ...ANN, ...donor },
});
const filesOf = (lines) => decideClaim(lines).schedules.map((each) => writeClaimSchedule(each, 'A & <B>'));
const read = (file) => readHmrcSchedule(file, TODAY);

test.skipIf(!referenceDir)('HMRC’s own sample and ours read alike, by the same reader', () => {
  const theirs = read(readFileSync(`${referenceDir}/hmrc/Gift-Aid-Schedule-Excel-GoodData.ods`));
  expect([theirs.earliest, theirs.overclaimedTax, theirs.donations.length]).toEqual(['10/11/17', '', 4]);

  const [title, firstName, lastName, house, postcode, , , date, amount] = theirs.donations[0].split('|');
  const [ours] = filesOf([
    line(
      Number(amount) * 100,
      { title, firstName, lastName, house, postcode },
      `20${date.split('/').reverse().join('-')}`,
    ),
  ]);
  expect(read(ours).donations).toEqual([theirs.donations[0]]);
});

test.each([
  [{ title: 'Rev.', postcode: 'ls14ap' }, 'Rev|Ann|Sample|12|LS1 4AP'],
  [{ title: 'Professor', firstName: 'Mary Jane', lastName: 'Smith-Jones' }, '|Mary|Smith Jones|12|LS1 4AP'],
  [{ firstName: 'Łucja', lastName: 'O’Dvořák' }, "Mrs|Lucja|O'Dvorák|12|LS1 4AP"],
  [{ isOverseas: true, address: 'Rue Haute, Lyon, France' }, 'Mrs|Ann|Sample|12 Rue Haute, Lyon, France|X'],
  [{ house: '=1+1 <b>&"\u0007x' }, 'Mrs|Ann|Sample|=1+1 <b>&" x|LS1 4AP'],
])('%j is written as HMRC wants it, and as text', (donor, cells) => {
  const [file] = filesOf([line(2005, donor)]);
  expect([hmrcProblems({ ...ANN, ...donor }), read(file).donations]).toEqual([
    [],
    [`${cells}|||25/12/26|20.05`],
  ]);
  expect(strFromU8(unzipSync(file)['content.xml'])).not.toContain('formula');
});

test.each([
  [{ lastName: '王' }, /name in Latin/],
  [{ firstName: '.' }, /name in Latin/],
  [{ lastName: 'a'.repeat(36) }, /over 35/],
  [{ house: '' }, /house name or number is missing/],
  [{ house: 'a'.repeat(41) }, /over 40/],
  [{ postcode: 'LS1' }, /postcode/],
])('%j needs fixing', (donor, problem) => {
  expect(hmrcProblems({ ...ANN, ...donor })).toEqual([expect.stringMatching(problem)]);
});

test('1,001 gifts make two schedules, and only the first pays tax back, rounded up once', () => {
  const lines = [...Array(1000).fill(line(101)), line(103, {}, '2027-01-02'), line(-1001), line(-1001)];
  expect(decideClaim(lines).totals).toEqual({
    giftCount: 1001,
    giftsCents: 101_103,
    taxCents: 25_275,
    overclaimedTaxCents: 501,
  });
  expect(
    filesOf(lines)
      .map(read)
      .map((each) => [each.donations.length, each.earliest, each.overclaimedTax]),
  ).toEqual([
    [1000, '25/12/26', '5.01'],
    [1, '02/01/27', ''],
  ]);
});

test.each([
  ['R68GAD_V1_00_0_EN', 'Sheet1', 'sheet name'],
  ['<table:table-row>', '<table:table-row table:number-rows-repeated="2">', 'Box 1'],
  ['>LS1 4AP<', '>LS14AP<', 'item 1 postcode'],
  ['>Ann<', '>Ann Marie<', 'item 1 first name'],
  [/>20\.00</g, '>-20.00<', 'item 1 amount'],
  [/25\/12\/26/g, '25/12/27', 'item 1 date'],
])('the reader refuses a file in which %s became %s', (from, to, rule) => {
  const entries = unzipSync(filesOf([line(2000)])[0]);
  const content = strToU8(strFromU8(entries['content.xml']).replace(from, to));
  expect(() => read(zipSync({ ...entries, 'content.xml': content }))).toThrow(rule);
});

test.each([
  ['trust', '2027-04-05', '2022-04-06'],
  ['trust', '2027-04-06', '2023-04-06'],
  ['company', '2027-12-31', '2023-01-01'],
  ['company', '2028-01-01', '2024-01-01'],
])('a %s can claim on %s for gifts from %s', (charityType, today, earliest) => {
  expect(earliestClaimable({ charityType, yearEnd: '12-31' }, today)).toBe(earliest);
});
