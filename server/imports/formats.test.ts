import { expect, test } from 'vitest';
import type { ImportKindName } from '../../shared/imports/imports.ts';
import { importFile, previewFile, workbookOf } from '../testing/imports.ts';
import { startWorld } from '../testing/world.ts';
import { KINDS } from './kinds.ts';
import { readImport } from './read-import.ts';

async function read(world, kind: ImportKindName, lines: string[], choices = {}) {
  const reading = await readImport(world.app, world.org, {
    kind,
    bytes: Buffer.from(lines.join('\n')),
    choices,
  });
  return {
    format: reading.layout.format?.name,
    rows: reading.entries.map(({ row }) => Object.values(KINDS[kind].toJson(row)).map(String).join(' ')),
    skipped: reading.counts.skipped,
    problems: reading.problems.map(({ line, column, message }) => `${line} ${column}: ${message}`),
  };
}

test('each system’s export is recognized, and gives what is left to collect or what was received', async () => {
  const world = await startWorld();
  const npsp = [
    'ID,NAME,npe03__Contact__r.Name,npe03__Contact__r.Email,NPE03__AMOUNT__C,npe03__Installment_Period__c,npe03__Installments__c,npe03__Date_Established__c,npe03__Next_Payment_Date__c,npe03__Paid_Amount__c,npe03__Total_Paid_Installments__c,npsp__Status__c,RecurringType__c,npsp__InstallmentFrequency__c,Day_of_Month__c',
    'a1,RD-1,Ann Sample,ann@example.org,25.0,Monthly,,2025-06-30,2027-02-28,500.0,20.0,Active,Open,1.0,30',
    'a2,RD-2,Bo Sample,bo@example.org,100.0,Monthly,12.0,2026-08-31,2027-01-31,500.0,5.0,Active,Fixed,1.0,Last_Day',
    'a3,RD-3,Cy Sample,cy@example.org,10.0,1st and 15th,,2026-01-01,,,,Paused,Open,1.0,',
    'a4,RD-4,Di Sample,di@example.org,10.0,Weekly,,2026-01-01,2027-01-14,,,Active,Open,2.0,',
    'a5,RD-5,Ed Sample,ed@example.org,10.0,Yearly,,2020-01-01,,,,Closed,Open,1.0,1',
  ];
  expect(await read(world, 'plans', npsp)).toEqual({
    format: 'Salesforce NPSP recurring donations',
    rows: [
      'ann@example.org Ann Sample RD-1 null USD null monthly 2027-02-28 2500',
      'bo@example.org Bo Sample RD-2 70000 USD 7 monthly_last 2027-01-31',
      'cy@example.org Cy Sample RD-3 null USD null twice_monthly 2027-01-15 1000',
      'di@example.org Di Sample RD-4 null USD null biweekly 2027-01-14 1000',
    ],
    skipped: 1,
    problems: [],
  });
  await importFile(world, 'plans', npsp.join('\n'), { activate: true });
  expect(
    await world.rows('select status, purpose, anchor_date::text from payment_plans order by name'),
  ).toMatchObject([
    { status: 'active', purpose: 'gift', anchor_date: '2027-01-30' },
    { status: 'active', purpose: 'gift' },
    { status: 'paused' },
    { status: 'active' },
  ]);

  expect(
    await read(world, 'plans', [
      'Id,Name,Donor.Name,Donor.PersonEmail,Status,RecurrenceType,EffectiveTransactionPeriod,EffectiveTransactionInterval,NextTransactionAmount,NextTransactionDate,EffectiveStartDate,ExpectedTotalCmtAmount,TotalPaidTransactionAmount,WrittenOffAmount,CurrencyIsoCode',
      '6g1,Roof,Ann Sample,ann@example.org,Active,FixedLength,Monthly,3,250,2027-02-15,2026-05-15,2000,750,250,CAD',
      '6g2,Friend,Bo Sample,bo@example.org,Active,Open Ended,Monthly,2,20,2027-02-01,2026-02-01,,120,,USD',
      '6g3,Idea,Cy Sample,cy@example.org,Draft,OpenEnded,Monthly,1,20,,,,,,USD',
      '6g4,Grant,Di Sample,di@example.org,Active,FixedLength,Custom,,500,2027-06-01,,1000,0,,USD',
    ]),
  ).toMatchObject({
    format: 'Salesforce Nonprofit Cloud gift commitments',
    rows: [
      'ann@example.org Ann Sample Roof 100000 CAD 4 quarterly 2027-02-15',
      'bo@example.org Bo Sample Friend null USD null monthly 2027-02-01 2000 2',
    ],
    skipped: 1,
    problems: [expect.stringMatching(/^5 EffectiveTransactionPeriod: “Custom” is not one of daily/)],
  });
  expect(
    await read(world, 'plans', [
      'GiftCommitmentId,GiftCommitmentName,GiftCommitmentStatus,Email,Type,TransactionAmount,TransactionPeriod,TransactionInterval,TransactionDay,StartDate,EndDate',
      '6g1,Friend,Active,ann@example.org,CreateTransactions,15,Monthly,1,5,2025-01-01,2026-03-31',
      '6g1,Friend,Active,ann@example.org,PauseTransactions,15,Monthly,1,5,2027-06-01,2027-07-31',
      '6g1,Friend,Active,ann@example.org,CreateTransactions,20,Monthly,1,5,2026-04-01,',
    ]),
  ).toMatchObject({
    rows: ['ann@example.org ann@example.org Friend null USD null monthly 2027-02-05 2000'],
    skipped: 2,
  });

  expect(
    await read(world, 'plans', [
      'contact_id,email,display_name,amount,currency,frequency_unit,frequency_interval,installments,start_date,next_sched_contribution_date,processor_id',
      '7,ann@example.org,Ann Sample,30.00,EUR,month,1,10,2026-10-20 09:12:00,2027-01-20 00:00:00,I-4711',
      '8,bo@example.org,Bo Sample,5.00,EUR,day,10,0,2026-12-25 10:00:00,,',
      '9,cy@example.org,Cy Sample,5.00,EUR,week,1,4,2026-01-01 10:00:00,,',
    ]),
  ).toMatchObject({
    format: 'CiviCRM recurring contributions',
    rows: [
      'ann@example.org Ann Sample Pledge 21000 EUR 7 monthly 2027-01-20',
      'bo@example.org Bo Sample Regular giving null EUR null every_n_days 2027-01-14 500 10',
    ],
    skipped: 1,
  });

  expect(
    await read(world, 'gifts', [
      '\ufeffid,Created date (UTC),Amount,Amount Refunded,Currency,Fee,Status,Card ID,Customer ID,Customer Email,Invoice ID',
      'ch_1,2027-01-01 03:15,"1250,50","0,00",eur,"3,10",Paid,pm_1,cus_1,Ann@Example.org,',
      'ch_2,2026-12-02 15:00:09,"20,00","20,00",eur,"0,50",Refunded,pm_1,cus_1,ann@example.org,in_1',
      'ch_3,2026-12-03 15:00:09,"20,00","0,00",eur,"0,00",Failed,pm_1,cus_1,,',
    ]),
  ).toMatchObject({
    format: 'Stripe payments',
    rows: [
      'ann@example.org ann@example.org 125050 0 EUR 2026-12-31 Gift null ch_1',
      'ann@example.org ann@example.org 2000 2000 EUR 2026-12-02 Gift null ch_2',
    ],
    skipped: 1,
  });
  expect(
    await read(world, 'gifts', [
      'id,created_at,charge_date,amount,currency,status,amount_refunded,transaction_fee,payout_date,links.mandate,links.subscription,links.payout,customers.email,customers.given_name,customers.family_name',
      'PM0001,2026-11-26 09:00:00,2026-12-01,15.00,GBP,paid_out,5.00,0.35,2026-12-04,MD1,SB1,PO1,ann@example.org,Ann,Sample',
      'PM0002,2027-01-02 09:00:00,2027-01-06,15.00,GBP,confirmed,0.00,0.35,,MD1,SB1,,ann@example.org,Ann,Sample',
      'PM0003,2027-01-08 09:00:00,2027-01-13,15.00,GBP,submitted,0.00,,,MD1,SB1,,ann@example.org,Ann,Sample',
    ]),
  ).toMatchObject({
    format: 'GoCardless payments',
    rows: [
      'ann@example.org Ann Sample 1500 500 GBP 2026-12-01 Gift null PM0001',
      'ann@example.org Ann Sample 1500 0 GBP 2027-01-06 Gift null PM0002',
    ],
    skipped: 1,
  });
  expect(
    await read(world, 'gifts', [
      'Donation ID,First Name,Last Name,Email Address,Donation Total,Currency Code,Donation Status,Payment Gateway,Form Title,Donation Date',
      '41,Ann,Sample,ann@example.org,"1,000.00",USD,Complete,stripe,Roof appeal,"March 4, 2026"',
      '42,Bo,Sample,bo@example.org,10.00,USD,Abandoned,paypal,Roof appeal,"March 5, 2026"',
    ]),
  ).toMatchObject({
    format: 'GiveWP donations',
    rows: ['ann@example.org Ann Sample 100000 0 USD 2026-03-04 Roof appeal null 41'],
    skipped: 1,
  });
});

test('problems are named by line and column, doubts are asked, and columns matched by hand are remembered', async () => {
  const world = await startWorld();
  const header =
    'email,name,plan_name,total,amount,currency,installments,frequency,first_due_date,stripe_customer,stripe_payment_method';
  expect(
    (
      await read(world, 'plans', [
        header,
        'ann@,Ann,Camp,100,,USD,2,monthly,2027-02-30,,',
        'bo@example.org,Bo,Camp,1,200.00,,USD,2,monthly,2027-02-01,cus_1,pm_1',
        'cy@example.org,Cy,Camp,€100,,USD,2,monthly,2027-02-01,,',
        'di@example.org,Di,Camp,100,,USD,,monthly,2027-02-01,,',
        'ed@example.org,Ed,Camp,4,,USD,10,monthly,2027-02-01,,',
        'fi@example.org,Fi,Camp,100,,USD,2,monthly,2027-02-01,cus_1,4242424242424242',
        'gy@example.org,Gy,Camp,100,,USD,2,monthly,2027-02-01,cus_1,pm_1',
        'hu@example.org,Hu,Camp,100,,USD,2,monthly,2027-02-01,cus_1,pm_1',
        'io@example.org,Io,Camp,,25,USD,2,monthly,2027-02-01,,pm_2',
        'jo@example.org,Jo,Camp,,,USD,,monthly,2027-02-01,,',
      ])
    ).problems,
  ).toEqual([
    '2 email: “ann@” is not an e-mail address.',
    '2 first_due_date: “2027-02-30” is not a date, such as 2027-01-31.',
    '3 null: It has more cells than the header. Put quotation marks around any value with “,” in it.',
    '4 total: “€100” is not in USD.',
    '5 installments: The number of installments is missing.',
    '6 total: “4” makes a payment below the smallest possible, 0.50 USD.',
    '7 stripe_payment_method: An id from Stripe, such as pm_123, is missing.',
    '9 null: This payment method is another person’s or another customer’s on line 8.',
    '10 stripe_customer: The Stripe customer that this payment method belongs to is missing.',
    '11 amount: The total, or the amount of each payment, is missing.',
  ]);

  const giftsOf = (...rows) => ['Spender;E-Mail;Betrag;Datum', ...rows].join('\n');
  const doubtful = giftsOf('Ann;ann@example.org;1.200;03/04/2026');
  const columns = { name: 'Spender', amount: 'betrag', date: 'Datum' };
  expect((await previewFile(world, 'gifts', doubtful)).obstacles).toEqual([
    'No column has been matched to “Amount”.',
    'No column has been matched to “Date received”.',
  ]);
  expect(await previewFile(world, 'gifts', doubtful, { columns })).toMatchObject({
    counts: { fresh: 0 },
    questions: [
      { choice: 'dateOrder', line: 2, isAnswered: false },
      { choice: 'decimalMark', line: 2, isAnswered: false },
    ],
  });
  expect(await importFile(world, 'gifts', doubtful, { choices: { columns } })).toMatchObject({
    status: 'draft',
    lastError: expect.stringMatching(/day or the month/),
  });
  await importFile(world, 'gifts', doubtful, {
    choices: { columns, dateOrder: 'mdy', decimalMark: 'comma' },
  });
  expect(await world.rows('select amount_cents, received_on::text from contributions')).toEqual([
    { amount_cents: 120000, received_on: '2026-03-04' },
  ]);

  expect(
    await previewFile(
      world,
      'gifts',
      giftsOf('Bo;bo@example.org;1.200;03/04/2026', 'Cy;cy@example.org;7,50;30/04/2026'),
    ),
  ).toMatchObject({
    isRemembered: true,
    questions: [],
    sample: { rows: [['Bo', 'bo@example.org', 'Apr 3, 2026', 'Gift', '$1,200.00'], expect.anything()] },
  });

  const year = (amount) => [
    ['email', 'amount', 'date'],
    ['ann@example.org', amount, new Date('2026-05-01')],
  ];
  const mixed = workbookOf({ Gifts: [...year(7.5), year('1.200')[1]] });
  expect((await previewFile(world, 'gifts', mixed)).questions).toMatchObject([
    { choice: 'decimalMark', line: 3 },
  ]);
  const workbook = workbookOf({ 'Read me': [['Sample data']], Spring: year(5), Summer: year(6) });
  expect((await previewFile(world, 'gifts', workbook)).questions).toMatchObject([
    { choice: 'sheet', isAnswered: false },
  ]);
  expect((await previewFile(world, 'gifts', workbook, { sheet: 'Summer' })).totals).toEqual([
    '$6.00 received, after refunds',
  ]);
});
