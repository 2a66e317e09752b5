import { expect, test } from 'vitest';
import { HOUR_MS } from '../platform/clock.ts';
import { startWorld } from '../testing/world.ts';

const kinds = async (world) => (await world.staff.attention.list()).rows.map(({ kind }) => kind);

test('mail that cannot be sent is shown to staff, who can send it again', async () => {
  const world = await startWorld();
  await world.enroll({}, { kind: 'full' });
  expect(await kinds(world)).toEqual([]);
  world.clock.advance(2 * HOUR_MS);
  expect(await kinds(world)).toEqual(['delayed_mail']);

  world.sandbox.mailbox.refuseNext(550);
  await world.mail();
  const [item] = await world.attention();
  expect(item).toMatchObject({
    kind: 'undelivered_mail',
    detail: expect.stringContaining('ann@example.org'),
  });

  await world.staff.emails.resend({ id: item.subject });
  expect([(await world.mail()).length, await kinds(world)]).toEqual([1, []]);
});

test('a dismissed item stays away while its cause lasts, and comes back if the cause does', async () => {
  const world = await startWorld();
  const id = await world.enroll();
  const fail = async (day) => {
    await world.declineNext(id, 'lost_card');
    await world.liveUntil(day);
    await world.mail();
  };
  await fail('2027-02-10');
  await world.staff.attention.dismiss((await world.attention())[0]);
  expect(await kinds(world)).toEqual([]);

  await world.payByLink(world.linkFor(id));
  expect(await kinds(world)).toEqual([]);
  await fail('2027-03-10');
  expect(await kinds(world)).toEqual(['failed_plan']);
});

test('a charge that the gateway refuses to try goes to staff, is tried once a day, and troubles no payer', async () => {
  const world = await startWorld({ breaksBooks: true });
  await world.enroll();
  await world.rows('update payment_plan_installments set amount_cents = 10 where installment_number = 1');
  await world.liveUntil('2027-02-11');
  await world.runCharges();

  expect([await world.mail('Action needed'), await kinds(world)]).toEqual([[], ['refused_charge']]);
  expect(await world.rows(`select from payment_attempts where status = 'canceled'`)).toHaveLength(2);
});

test('the same form sent twice is suspected, a sibling’s is not, and refunding one clears it', async () => {
  const world = await startWorld();
  const form = await world.publishForm({}, [{ type: 'text', label: 'Camper' }]);
  const enroll = (camper) => world.enrollOn(form, { answers: { [form.blocks[0].id]: camper } });
  const [, , twice] = [await enroll('Ava'), await enroll('Ben'), await enroll('Ava')];
  await world.liveUntil('2027-02-10');
  const items = await world.attention();
  expect(items).toMatchObject([{ kind: 'suspected_duplicate', planId: twice }]);

  await world.refund(items[0].subject, 10_000);
  expect(await world.attention()).toEqual([]);
});

test('an item has a due time and can be given to a member of staff', async () => {
  const world = await startWorld();
  await world.declineNext(await world.enroll(), 'lost_card');
  await world.liveUntil('2027-02-10');
  const [item] = await world.attention();
  const { user } = await world.addMember('finance');
  await expect(
    world.staff.attention.assign({ id: item.id, assigneeId: (await world.addOrg('club')).admin.id }),
  ).rejects.toThrow(/not on the staff/);
  await world.staff.attention.assign({ id: item.id, assigneeId: user.id });

  world.goTo('2027-02-18');
  expect(item).toMatchObject({ isLate: false, dueAt: new Date('2027-02-17T16:00:00Z') });
  expect((await world.staff.attention.list({ assigneeId: user.id })).rows).toMatchObject([
    { assigneeName: 'Sample finance', isLate: true },
  ]);
});

test('the count is of this organization’s open items, as they are now', async () => {
  const world = await startWorld();
  const other = await world.addOrg('school');
  await world.enroll({}, { kind: 'full' });
  world.clock.advance(2 * HOUR_MS);

  expect([await world.staff.attention.count(), await other.staff.attention.count()]).toEqual([1, 0]);
  await world.attention();
  expect(await world.staff.attention.count()).toBe(0);
});
