import { expect, test } from 'vitest';
import { backfill, mirrored, subscribe } from '../../testing/subscribers.ts';
import { startWorld } from '../../testing/world.ts';

const BLANK = { planId: null, fundId: null, campaignId: null, softCreditPersonId: null };

test('money with no plan and no form waits, posts once however often it is clicked, and can be refunded', async () => {
  const world = await startWorld();
  const { review, contributions } = world.staff;
  subscribe(world, { email: null });
  expect((await review.summary()).hasHadItems).toBe(false);
  await backfill(world);
  expect([await review.summary(), await world.attention()]).toMatchObject([
    { sources: [{ value: 'stripe', count: 3 }], batches: [{ value: 'Earlier payments', count: 3 }] },
    [{ kind: 'awaiting_review', amountCents: 7500 }],
  ]);

  const [{ id, externalReference }, second, third] = (await review.list()).rows;
  await expect(review.post({ id })).rejects.toThrow('Choose who gave this');
  expect(await review.retry({ id })).toEqual({ isPosted: false });
  world.sandbox.stripe.refundInDashboard(externalReference, 500);
  await world.deliverWebhooks();
  const { id: personId } = await world.staff.people.create({ name: 'Ann Sample', email: 'ann@example.org' });
  await review.adjust({ ...BLANK, id, personId, receivedOn: '2027-01-06' });
  await Promise.all([1, 2, 3].map(() => review.post({ id })));
  await expect(review.dismiss({ id })).rejects.toThrow('posted already');

  const { rows } = await contributions.list({ sourceType: 'direct', order: 'asc' });
  expect(rows).toMatchObject([
    { amountCents: 2500, receivedOn: '2027-01-06', purpose: 'gift' },
    { amountCents: -500 },
  ]);
  await world.refund(rows[0].id, 2000);
  await Promise.all([second, third].map((item) => review.dismiss({ id: item.id })));
  await backfill(world);
  expect([
    (await review.list()).total,
    await world.attention(),
    (await contributions.totals({})).sums,
  ]).toMatchObject([0, [], [{ count: 3, amountCents: 0 }]]);
});

test('a gift that is not set to post by itself holds its payments, and is not overdue meanwhile', async () => {
  const world = await startWorld();
  const { review, subscriptions } = world.staff;
  const planId = await mirrored(world);
  await subscriptions.setPosting({ planId, postsByItself: false });
  world.goTo('2027-02-08');
  await world.deliverWebhooks();
  const { rows } = await review.list();
  expect([rows, await world.plan(planId)]).toMatchObject([
    [{ reason: 'held', batch: 'February 2027', plan: { id: planId } }],
    { pastDue: false, paidAmountCents: 7500 },
  ]);

  await subscriptions.setPosting({ planId, postsByItself: true });
  expect(await review.retry({ id: rows[0].id })).toEqual({ isPosted: true });
  expect([
    (await world.plan(planId)).paidAmountCents,
    await world.upcoming(planId),
    (await world.mail()).length,
  ]).toEqual([10_000, ['2027-03-05 2500'], 1]);
});
