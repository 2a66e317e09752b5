import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

test('the policy decides which installments of a gift are receipted, and the rest can be found and sent', async () => {
  const { staff, ...world } = await startWorld();
  const as = (name: string) => ({ name, email: `${name}@example.org` });
  const receipts = async () =>
    (await world.mail(/^Receipt/))
      .map(({ to }) => to.split('@')[0])
      .sort()
      .join(' ');
  await staff.settings.setReceiptPolicy({ receiptPolicy: 'annual' });
  const policies = ['every', 'first', 'first_and_annual'];
  for (const receiptPolicy of policies) {
    await staff.people.create(as(receiptPolicy));
    await world.anonymous.portal.setReceiptPolicy({
      token: await world.portalToken(as(receiptPolicy).email),
      receiptPolicy,
    });
  }
  for (const name of [...policies, 'annual']) await world.give({}, as(name));
  await world.give({ timing: 'now' }, as('single'));
  await world.enroll({}, as('fee'));
  await world.chargeOn('2027-02-10');
  expect(await receipts()).toBe('every every fee fee first first_and_annual single');

  const { rows } = await staff.contributions.list({ unreceipted: true, sort: 'payer', order: 'asc' });
  expect(rows.map(({ personName }) => personName)).toEqual(['annual', 'annual', 'first', 'first_and_annual']);
  expect((await staff.installments.list({ unreceipted: true })).total).toBe(4);

  await staff.contributions.bulkResendReceipt({ ids: rows.map(({ id }) => id) });
  expect((await staff.contributions.list({ unreceipted: true })).total).toBe(0);
  expect(await receipts()).toBe(
    'annual annual every every fee fee first first first_and_annual first_and_annual single',
  );
  expect((await staff.installments.list({ unreceipted: true })).total).toBe(0);
  expect((await world.mail()).filter(({ text }) => text.includes('a copy'))).toEqual([]);
});
