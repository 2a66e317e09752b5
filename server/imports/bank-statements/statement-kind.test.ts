import { expect, test } from 'vitest';
import { manualGift, ofxOf } from '../../testing/bank-statements.ts';
import { importFile, previewFile } from '../../testing/imports.ts';
import { startWorld } from '../../testing/world.ts';

const JANUARY = `Date,Description,Paid out,Paid in,Balance
2027-01-01,Opening balance,,900.00,900.00
2027-01-11,STANDING ORDER PL 1042,,25.00,925.00
2027-01-11,STANDING ORDER PL 1042,,25.00,950.00
2027-01-11,FPI B HANDY,,25.00,975.00
2027-01-12,ACME TRADING 0112,,25.00,1000.00
2027-01-12,STRIPE TRANSFER,,480.00,1480.00
2027-01-13,REFUND PL 1042,25.00,,1455.00
2027-01-13,CY ODD,,30.00,1485.00`;

const credit = (FITID, day, NAME, MEMO = '') => ({
  DTPOSTED: `2027${day}`,
  TRNAMT: '25.00',
  FITID,
  NAME,
  MEMO,
});

test('statements post what is certain, queue the rest, learn from staff, and count nothing twice', async () => {
  const world = await startWorld();
  const { review, plans, people } = world.staff;
  const [ann, bob, cy] = [
    await manualGift(world, 'Ann Sample', 'PL-1042'),
    await manualGift(world, 'Bob Handy'),
    await manualGift(world, 'Cy Odd'),
  ];
  const paid = () => Promise.all([ann, bob, cy].map(async (id) => (await world.plan(id)).paidAmountCents));
  await plans.recordPayment({ planId: bob, amountCents: 2500, method: 'transfer', receivedOn: '2027-01-10' });
  await expect(
    plans.setBankDetails({ planId: cy, bankReference: 'pl 1042', isStandingOrder: false }),
  ).rejects.toThrow('Someone else’s');
  await plans.setBankDetails({ planId: cy, bankReference: 'ODD77', isStandingOrder: false });
  await world.chargeOn('2027-01-14');
  expect((await world.mail('Payment due')).map(({ text }) => text.includes('ODD77'))).toEqual([true]);

  expect(await importFile(world, 'statement', JANUARY)).toMatchObject({
    leftOutCount: 3,
    summary: { text: '2 payments are posted. 2 wait in the review queue. 1 was in the books already.' },
  });
  expect((await previewFile(world, 'statement', JANUARY)).counts).toMatchObject({ fresh: 0, known: 5 });
  const [odd, acme] = (await review.list()).rows;
  expect([await paid(), odd, acme.reason]).toMatchObject([
    [5000, 2500, 0],
    { reason: 'other_amount', plan: { id: cy } },
    'unmatched',
  ]);
  const [{ person, plan, reasons }] = (await review.explain(acme)).candidates;
  expect([plan.id, reasons[1], await review.retry(acme)]).toEqual([
    cy,
    'The amount matches.',
    { isPosted: false },
  ]);
  await review.adjust({ ...acme, personId: person.id, planId: cy, softCreditPersonId: null });
  await review.post(acme);

  world.goTo('2027-02-12');
  const overlapping = [
    ...['a', 'b'].map((id) => credit(id, '0111', 'A SAMPLE', 'PL 1042')),
    credit('c', '0111', 'B HANDY'),
    credit('d', '0210', 'ACME TRADING', '0210'),
    credit('e', '0210', 'ROBERT H', 'RH2001'),
  ];
  expect(await importFile(world, 'statement', ofxOf(1, overlapping))).toMatchObject({
    addedCount: 2,
    knownCount: 3,
  });
  await plans.setBankDetails({ planId: bob, bankReference: 'RH2001', isStandingOrder: true });
  expect([await review.retry((await review.list()).rows[0]), await paid()]).toEqual([
    { isPosted: true },
    [5000, 5000, 5000],
  ]);

  const { personId } = await world.plan(bob);
  expect((await people.export({ id: personId })).json).toContain('FPI B HANDY');
  await plans.cancel({ planId: bob, note: 'Moved away' });
  await people.erase({ id: personId });
  expect(JSON.stringify(await world.rows('select * from bank_lines, payment_plans'))).not.toMatch(
    /HANDY|RH2001/,
  );
  expect((await previewFile(world, 'statement', ofxOf(2, overlapping))).counts.fresh).toBe(0);
});
