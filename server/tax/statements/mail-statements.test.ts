import { expect, test } from 'vitest';
import { readPdf } from '../../testing/read-pdf.ts';
import { startWorld } from '../../testing/world.ts';

const year = '2027-01-01';

async function textOf({ attachments: [pdf] }) {
  return (await readPdf(Buffer.from(pdf.base64, 'base64'))).pages.join('\n');
}

test('a year’s gifts are stated net, mailed once, and corrected on purpose', async () => {
  const { staff, ...world } = await startWorld({ today: '2027-11-30', timeZone: 'America/Los_Angeles' });
  await staff.settings.setReceiptPolicy({ receiptPolicy: 'annual' });
  await staff.settings.setLegalDetails({
    taxId: '00-0000000',
    postalAddress: '1 Sample St\nSampletown, CA 90000',
  });
  const ann = { name: 'Zoë 山田' };
  const { personId, contributions } = await world.plan(await world.give({ amountCents: 30_000 }, ann));
  await world.enroll({}, ann);
  const erased = await world.plan(await world.give({}, { email: 'bo@example.org' }));
  await staff.people.erase({ id: erased.personId });
  await world.refund(contributions[0].id, 5000);

  world.clock.set('2027-12-31T23:30:00-08:00');
  await world.give({ timing: 'now', amountCents: 1000 }, ann);
  await expect(staff.statements.mail({ year })).rejects.toThrow('can be e-mailed from January 1, 2028');
  world.clock.set('2028-01-01T00:30:00-08:00');
  await world.give({ timing: 'now', amountCents: 7700 }, ann);
  expect(await staff.statements.due()).toMatchObject({ year: { label: '2027' }, donors: 1 });

  const asked = await Promise.all(
    [{ year }, { year }, { year, personId }].map((each) => staff.statements.mail(each)),
  );
  expect(asked.map(({ queued }) => queued).sort()).toEqual([0, 0, 1]);
  expect(await staff.statements.progress({ year })).toMatchObject({ donors: 1, queued: 1, sent: 0 });
  const [first, ...others] = await world.mail('giving statement');
  const text = await textOf(first);
  expect(others).toEqual([]);
  expect(text).toMatch(
    /EIN 00-0000000[^]*Zoë 山田[^]*Nov 30, 2027[^]*\$250\.00\s+Dec 31, 2027.*\$10\.00\s+Total \$260\.00/,
  );
  expect(text).toContain('No goods or services were provided');
  expect((await staff.statements.due()).donors).toBe(0);

  await world.refund(contributions[0].id, 25_000);
  expect((await staff.statements.list({ year })).rows).toMatchObject([
    { status: 'changed', totals: [{ amountCents: 1000 }] },
  ]);
  expect((await staff.statements.list({ year: '2028-01-01' })).rows).toMatchObject([
    { totals: [{ amountCents: 7700 }] },
  ]);
  await Promise.all([1, 2].map(() => staff.statements.correct({ year, personId, replaces: 1 })));
  const corrected = await world.mail('corrected giving statement');
  expect(corrected).toHaveLength(1);
  expect(await textOf(corrected[0])).toMatch(/This replaces[^]*Total \$10\.00/);

  const { id: keepId } = await staff.people.create({ name: 'Zoë', email: 'zoe@example.org' });
  await staff.people.merge({ keepId, mergeId: personId });
  expect(await staff.statements.mail({ year })).toEqual({ queued: 0 });
  await staff.people.erase({ id: keepId });
  expect(
    await world.rows(`select id from statements union select id from emails where kind = 'statement'`),
  ).toEqual([]);
});

test('a UK tax year ends on 5 April, and a statement keeps its currencies apart', async () => {
  const { staff, ...world } = await startWorld({
    today: '2027-04-05',
    timeZone: 'Europe/London',
    currency: 'GBP',
  });
  const planId = await world.give({ amountCents: 2000 });
  await world.rows(`update organizations set currency = 'EUR'`);
  await world.give({ timing: 'now', amountCents: 500 });
  world.goTo('2027-04-06', 0);
  await staff.plans.recordPayment({ planId, amountCents: 2000, method: 'check', receivedOn: '2027-04-06' });
  expect((await world.mail(/^Receipt 3/))[0].text).toContain('Payment method: Cheque');

  await staff.statements.mail({ year: '2026-04-06' });
  const text = await textOf((await world.mail('2026–27 tax year'))[0]);
  expect(text).toMatch(/6 April 2026 to 5 April 2027[^]*Total €5\.00[^]*5 Apr 2027[^]*Total £20\.00/);
  expect(text).not.toContain('goods or services');
});
