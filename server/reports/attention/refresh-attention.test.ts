import { expect, test } from 'vitest';
import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import { checkBooks } from '../../operations/invariants/check-books.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { BANKS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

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

test('a cheque for the amount that the card paid the day before is suspected', async () => {
  const world = await startWorld();
  const planId = await world.enroll();
  world.goTo('2027-01-11');
  await world.staff.plans.recordPayment({
    planId,
    amountCents: 10_000,
    method: 'check',
    receivedOn: '2027-01-11',
  });
  expect(await world.attention()).toMatchObject([{ kind: 'suspected_duplicate', planId }]);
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

test('staff send their own organization’s waiting mail now, unless the installation is on hold', async () => {
  const world = await startWorld();
  await (await world.addOrg('club')).enroll({}, { kind: 'full', email: 'bo@example.org' });
  await world.enroll({}, { kind: 'full' });
  world.clock.advance(2 * HOUR_MS);
  await world.rows('update installation set restored_from = now()');
  await expect(world.staff.emails.sendNow()).rejects.toThrow(/restored from a backup/);

  await world.rows('update installation set restored_from = null');
  expect(await world.staff.emails.sendNow()).toEqual({ sent: 1, waiting: 0 });
  expect(world.sandbox.mailbox.messages()).toMatchObject([{ to: 'ann@example.org' }]);
  expect(await kinds(world)).toEqual([]);
});

test('a fault in the books goes when staff check again after it is mended', async () => {
  const world = await startWorld();
  await world.enroll();
  await world.rows('update payment_plans set total_amount_cents = total_amount_cents + 1');
  const { length: faults } = await checkBooks(world.app, world.org);
  expect([await world.staff.attention.recheckBooks(), (await kinds(world))[0]]).toEqual([
    { faults },
    'books_breach',
  ]);

  await world.rows('update payment_plans set total_amount_cents = total_amount_cents - 1');
  expect([await world.staff.attention.recheckBooks(), await kinds(world)]).toEqual([{ faults: 0 }, []]);
});

test('a failed refund names its payment, and goes once all of it has been refunded again', async () => {
  const world = await startWorld();
  const [payment] = (await world.plan(await world.enroll())).contributions;
  await world.refund(payment.id, 4000);
  await world.refund(payment.id, 3000);
  const refunds = world.sandbox.stripe.refunds(world.keys.secretKey);
  world.sandbox.stripe.failRefund(refunds.find(({ amount }) => amount === 4000).id);
  await world.deliverWebhooks();
  expect(await world.attention()).toMatchObject([{ kind: 'failed_refund', paymentId: payment.id }]);

  world.clock.advance(HOUR_MS);
  await world.refund(payment.id, 1000);
  expect(await world.attention()).toHaveLength(1);
  await world.refund(payment.id, 3000);
  expect([await world.attention(), await world.attention()]).toEqual([[], []]);
});

test('card testing names its form or plan, and an unpaid submission its person', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  const planId = await world.enrollOn(form);
  await world.enrollOn(form, { kind: 'full', card: { bank: BANKS.closed } });
  await world.liveUntil('2027-01-18');
  for (const id of [form.id, planId])
    await raiseAttention(world.app, {
      orgId: world.org.id,
      kind: 'card_testing',
      subject: `${id} 2027-01-18`,
    });

  expect(await world.attention()).toMatchObject([
    { formId: form.id, planId: null },
    { formId: null, planId },
    { kind: 'unpaid_submission', personId: (await world.plan(planId)).personId },
  ]);
});
