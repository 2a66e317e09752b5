import { expect, test } from 'vitest';
import { MINUTE_MS } from '../../platform/clock.ts';
import { BANKS, CARDS, linkIn } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';
import { TABLES_WITH_A_PERSON } from './merge-people.ts';

const monthly = (amountCents) => ({
  totalAmountCents: 13 * amountCents,
  downPaymentAmountCents: amountCents,
  installmentCount: 12,
});
const NOTICE = /e-mail address has changed/;
const personOf = async (world, planId) => (await world.plan(planId)).personId;

test('two people with plans of $10 and $20 a month are merged: one person, two plans, $30 collected', async () => {
  const world = await startWorld();
  const keepId = await personOf(world, await world.enroll(monthly(1000)));
  const mergeId = await personOf(
    world,
    await world.enroll(monthly(2000), { name: 'A. Sample', email: 'old@example.org' }),
  );
  await world.staff.people.merge({ keepId, mergeId });
  await world.liveUntil('2027-02-10');

  expect(world.charged().slice(2).sort()).toEqual([1000, 2000]);
  expect((await world.staff.people.list()).rows).toMatchObject([{ id: keepId }]);
  expect(await world.staff.people.get({ id: mergeId })).toMatchObject({
    id: keepId,
    otherEmails: ['old@example.org'],
    plans: [{ donorName: 'Ann Sample' }, { donorName: 'Ann Sample' }],
    totals: [{ paidCents: 6000, balanceCents: 33_000 }],
  });
  expect(await personOf(world, await world.enroll({}, { email: 'old@example.org' }))).toBe(keepId);
});

test('a merge knows of every table that names a person', async () => {
  const tables = await (
    await startWorld()
  ).rows(`select table_name from information_schema.columns where column_name = 'person_id' order by 1`);
  expect(tables.map(({ table_name }) => table_name)).toEqual(TABLES_WITH_A_PERSON);
});

test('a new address gets the plan’s mail, unless it is someone else’s', async () => {
  const world = await startWorld();
  const id = await personOf(world, await world.enroll());
  await world.enroll({ reminderDaysBefore: 0 }, { name: 'Bo Sample', email: 'bo@example.org' });
  await expect(world.staff.people.update({ id, name: 'Ann', email: 'BO@example.org' })).rejects.toThrow(
    /Bo Sample has this address/,
  );

  await world.staff.people.update({ id, name: 'Ann', email: 'new@example.org' });
  await world.liveUntil('2027-02-07');
  expect(await world.mail('Upcoming')).toMatchObject([{ to: 'new@example.org' }]);
});

async function withHistory() {
  const world = await startWorld();
  const form = await world.publishForm(monthly(1000), [{ type: 'text', label: 'Camper' }]);
  const secrets = {
    payer: { name: 'Zelda Sample', email: 'zelda@example.org', phone: '555 010 0177' },
    answers: { [form.blocks[0].id]: 'Zelda junior' },
  };
  await world.anonymous.checkout.submit(await world.fillIn(form, { ...secrets, card: CARDS.declined }));
  const planId = await world.enrollOn(form, secrets);
  await world.liveUntil('2027-02-10');
  await world.payByLink(world.linkFor(planId));
  await world.staff.plans.postpone({ planId, periods: 1, note: 'Zelda asked' });
  await world.refund((await world.plan(planId)).contributions[0].id, 100, { reason: 'For Zelda' });
  await world.deliverWebhooks();
  return { world, planId, id: await personOf(world, planId) };
}

test('a person’s export has their details, answers, plans and history, and none of the gateway’s ids', async () => {
  const { world, id } = await withHistory();
  const { json } = await world.staff.people.export({ id });
  expect(JSON.parse(json)).toMatchObject({
    email: 'zelda@example.org',
    submissions: [{ answers: [{ value: 'Zelda junior' }] }],
    plans: [{ authorization: { ip: '203.0.113.7' } }],
  });
  expect(json).toContain('Zelda asked');
  expect(json).not.toMatch(/cus_|pm_/);
});

test('an erased person is charged and mailed no more, is nowhere in the database, and the accounts still add up', async () => {
  const { world, planId, id } = await withHistory();
  const received = () => world.rows('select sum(amount_cents) from contributions');
  const [before, charged, mailed] = [await received(), world.charged(), (await world.mail()).length];

  await world.staff.people.erase({ id });
  await world.liveUntil('2027-05-10');
  expect([await received(), world.charged()]).toEqual([before, charged]);
  expect(await world.attention()).toMatchObject([{ kind: 'erased_debt', planId, amountCents: 11_000 }]);

  await world.refund((await world.plan(planId)).contributions[1].id, 100);
  expect(await world.mail()).toHaveLength(mailed);
  for (const { tablename } of await world.rows(
    `select tablename from pg_tables where schemaname = 'public'`,
  )) {
    const text = JSON.stringify(await world.rows(`select t::text from ${tablename} t`));
    expect(text, tablename).not.toMatch(/zelda|555 010|203\.0\.113\.7|ending in|,4242,|,4444,/i);
  }
  expect(
    await world.rows('select from webhook_events where position($1 in payload) > 0', [Buffer.from('Zelda')]),
  ).toEqual([]);
});

test('a person cannot be erased while their money is on its way', async () => {
  const world = await startWorld();
  const id = await personOf(world, await world.enroll({}, { card: { bank: BANKS.good } }));
  await expect(world.staff.people.erase({ id })).rejects.toThrow(/on its way/);
});

test('mail that has not gone yet follows a corrected address', async () => {
  const world = await startWorld();
  const id = await personOf(world, await world.enroll({}, { email: 'typo@example.org' }));
  await world.staff.people.update({ id, name: 'Ann Sample', email: 'ann@example.org', phone: null });
  const elsewhere = (await world.mail()).filter(({ to }) => to !== 'ann@example.org');
  expect(elsewhere).toMatchObject([{ to: 'typo@example.org', subject: expect.stringMatching(NOTICE) }]);
  expect(await world.mail('Receipt')).toMatchObject([{ to: 'ann@example.org' }]);
});

test('each address that staff replace is told who did it and how to object, but not the new address', async () => {
  const world = await startWorld();
  await world.rows(`update organizations set contact_email = 'office@example.org'`);
  const id = await personOf(world, await world.enroll());
  for (const email of ['ann@example.org', 'second@sample.net', 'third@sample.net'])
    await world.staff.people.update({ id, name: 'Ann Other', email });

  const notices = (await world.mail(NOTICE)).sort((a, b) => a.to.localeCompare(b.to));
  expect(notices.map(({ to }) => to)).toEqual(['ann@example.org', 'second@sample.net']);
  expect(notices[0].text).toMatch(/Sample camp.*did not ask.*office@example\.org.*s•••@s•••\.net/s);
  expect(notices[0].text).not.toMatch(/second|Ann/);

  await world.staff.people.erase({ id });
  expect(await world.rows('select recipient from emails')).toEqual([]);
});

test('a new address ends the pay links sent so far, and their renewal goes to the new address', async () => {
  const world = await startWorld();
  const planId = await world.enroll();
  const [id, token] = [await personOf(world, planId), world.linkFor(planId)];
  const stateOf = async (token) => (await world.anonymous.payLink.get({ token })).state;
  world.clock.advance(MINUTE_MS);
  await world.staff.people.update({ id, name: 'Ann Other', email: 'ann@example.org' });
  const payment = await world.fillInLink(token);

  await world.staff.people.update({ id, name: 'Ann Other', email: 'new@example.org' });
  expect(await stateOf(token)).toBe('expired');
  expect(await world.anonymous.payLink.pay(payment)).toEqual({ status: 'changed' });

  const before = (await world.mail()).length;
  await world.anonymous.payLink.renew({ token });
  const [renewal] = (await world.mail()).slice(before);
  expect([renewal.to, await stateOf(linkIn(renewal))]).toEqual(['new@example.org', 'open']);
});

test('erasing a person spares whoever now has an address that they once typed', async () => {
  const world = await startWorld();
  const id = await personOf(world, await world.enroll({}, { name: 'Zelda Sample', email: 'bo@example.org' }));
  await world.mail();
  await world.staff.people.update({ id, name: 'Zelda Sample', email: 'zelda@example.org', phone: null });
  await world.enroll({}, { name: 'Bo Sample', email: 'bo@example.org' });

  await world.staff.people.erase({ id });
  expect([
    await world.rows(`select agreement #>> '{payer,name}' as name from checkouts order by 1`),
    await world.rows(`select distinct message ->> 'payerName' as name from emails`),
  ]).toEqual([[{ name: 'Bo Sample' }, { name: 'Erased person' }], [{ name: 'Bo Sample' }]]);
});
