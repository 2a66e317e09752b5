import { expect, test } from 'vitest';
import { regularGiver } from '../../testing/regular-giver.ts';
import { startWorld } from '../../testing/world.ts';

test('a regular giver is approved as an agreement that charges nothing, and a dismissal outlasts a merge', async () => {
  const world = await startWorld();
  const { suggestions, people } = world.staff;
  const form = await world.publishGiving();
  for (const day of ['2027-01-10', '2027-02-11', '2027-03-09']) {
    world.goTo(day);
    await world.enrollOn(form, { kind: 'full', choices: { amountCents: 4000, gift: { timing: 'now' } } });
  }
  const [ann] = (await suggestions.list()).rows;
  expect(ann).toMatchObject({
    about: 'Ann Sample',
    reasons: [
      '3 one-off gifts in a row came about every month, the latest on Mar 9, 2027.',
      'Each was $40.00.',
      expect.any(String),
    ],
    gift: { amountCents: 4000, frequency: 'monthly', startDate: '2027-04-09' },
  });
  expect((await suggestions.evidence(ann)).total).toBe(3);

  const approval = { ...ann.gift, personId: ann.subject, name: 'Regular gift', collection: 'automatic' };
  await Promise.allSettled([1, 2].map(() => suggestions.approveGift(approval)));
  await world.chargeOn('2027-04-09');
  expect([
    (await people.get({ id: ann.subject })).plans,
    world.charged(),
    (await world.mail('authorize')).length,
    (await suggestions.list()).total,
  ]).toMatchObject([[{ status: 'pending' }], [4000, 4000, 4000], 1, 0]);

  world.goTo('2027-01-10');
  const gail = { kind: 'recurring_gift', subject: await regularGiver(world) };
  await suggestions.dismiss(gail);
  const { id: keepId } = await people.create({ name: 'Gail Kept', email: 'kept@example.org' });
  await people.merge({ keepId, mergeId: gail.subject });
  expect(await suggestions.list()).toMatchObject({ total: 0, dismissedCount: 1 });
  await suggestions.restore({ ...gail, subject: keepId });
  expect((await suggestions.list()).rows).toMatchObject([{ about: 'Gail Kept' }]);
});

test('a bad day is pointed out, its plans stay dismissed until new trouble, and retries can wait for payday', async () => {
  const world = await startWorld();
  const { suggestions, settings, plans } = world.staff;
  const form = await world.publishForm();
  const ids = [];
  for (const name of ['a', 'b', 'c', 'd', 'e'])
    ids.push(await world.enrollOn(form, { email: `${name}@example.org` }));
  const atRisk = async () => (await suggestions.list({ kind: 'plan_at_risk' })).rows;
  for (const id of ids) await world.refund((await world.plan(id)).contributions[0].id, 500);
  const [refunds] = (await suggestions.list()).rows;
  expect([refunds, (await suggestions.evidence(refunds)).total]).toMatchObject([
    { kind: 'unusual_refunds', subject: '2027-01-10' },
    5,
  ]);

  for (const id of ids) await world.declineNext(id, 'insufficient_funds', 2);
  await world.chargeOn('2027-02-10');
  const { rows, counts } = await suggestions.list();
  expect([counts, rows[0].reasons[0], rows[2].reasons]).toEqual([
    [
      { kind: 'unusual_failures', count: 1 },
      { kind: 'payday_retries', count: 1 },
      { kind: 'plan_at_risk', count: 5 },
    ],
    '5 of 5 automatic charges (100%) were declined at their first try.',
    ['1 payment failed and is still unpaid.'],
  ]);
  for (const row of rows.slice(0, 3))
    expect((await suggestions.evidence(row)).rows[0].description).toContain('insufficient funds');
  await suggestions.dismiss({ kind: 'plan_at_risk', subject: ids[0] });

  const policy = { retryDays: [1, 3, 7], retryEndStatus: 'failed' };
  await settings.setRetryPolicy({ ...policy, retryPayday: 'twice_monthly' });
  await settings.setRetryPolicy(policy);
  await world.chargeOn('2027-02-11', '2027-02-15');
  expect([world.charged().length, (await atRisk()).length]).toEqual([5, 4]);
  expect((await world.mail('failed')).at(-1).text).toContain('try again on February 16, 2027');
  await world.chargeOn('2027-02-16');
  expect([world.charged().length, await atRisk()]).toEqual([10, []]);

  await plans.skip({ planId: ids[0], how: 'move_to_end' });
  await world.rows(
    'update payment_methods set exp_year = 2027, exp_month = 3 where id = (select payment_method_id from payment_plans where id = $1)',
    [ids[0]],
  );
  expect((await atRisk()).map(({ reasons }) => reasons)).toEqual([
    [
      'The card expires on Mar 31, 2027, with payments still to come.',
      '1 payment failed in the last 90 days, and was settled later.',
      '1 payment was skipped in the last 90 days.',
    ],
  ]);
});
