import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

async function eventful() {
  const world = await startWorld();
  const planId = await world.enroll();
  const { api } = await world.addMember('finance', 'Sample Treasurer');
  await world.declineNext(planId, 'do_not_honor');
  await world.liveUntil('2027-02-10');
  await api.plans.retry({ planId });
  await api.plans.sendLink({ planId });
  await api.plans.pause({ planId, note: 'Lost their job' });
  await api.plans.resume({ planId });
  await api.plans.cancel({ planId, note: 'Moved away' });
  await world.mail();
  return { world, planId };
}

test('the timeline tells consent, each attempt and its reason, each e-mail, and each change with who made it', async () => {
  const { world, planId } = await eventful();
  const timeline = (await world.staff.plans.timeline({ planId })).toReversed();

  expect(timeline.filter(({ kind }) => kind !== 'email').map(({ title, by }) => `${title}: ${by}`)).toEqual([
    'Payment of $100.00 went through: Payer',
    'Plan created: Payer',
    'Authorization accepted: Payer',
    'Payment of $100.00 declined: Pledgeline',
    'Manual retry attempted: Sample Treasurer',
    'Payment of $100.00 went through: Pledgeline',
    'Update link sent: Sample Treasurer',
    'Plan paused: Sample Treasurer',
    'Plan resumed: Sample Treasurer',
    'Plan canceled: Sample Treasurer',
  ]);
  expect(timeline.find(({ isTrouble }) => isTrouble).detail).toContain('do not honor');
  expect(timeline.find(({ title }) => title === 'Plan paused').note).toBe('Lost their job');
  expect(timeline.filter(({ kind }) => kind === 'email')).toHaveLength((await world.mail()).length);
});

test('the audit log has every key action, and is searched by action, staff member, payer and day', async () => {
  const { world } = await eventful();
  const titles = async (filter) =>
    (await world.staff.audit.list({ pageSize: 100, ...filter })).rows.map(({ title }) => title);

  expect(await titles({ search: 'ann sample' })).toEqual(
    expect.arrayContaining([
      'Plan created',
      'Authorization accepted',
      'Installment charged',
      'Installment failed',
      'Plan paused',
      'Plan resumed',
      'Plan canceled',
      'Update link sent',
      'Manual retry attempted',
    ]),
  );
  const [{ subject }] = (await world.staff.audit.list({ action: 'installment.charged' })).rows;
  expect(await titles({ search: subject })).toContain('Installment charged');
  expect(await titles({ search: 'sample ann' })).toEqual([]);
  expect(await titles({ search: 'paused' })).toEqual(['Plan paused']);
  expect(await titles({ search: 'treasurer' })).toHaveLength(5);
  expect(await titles({ action: 'plan.created', from: '2027-01-10', to: '2027-01-10' })).toEqual([
    'Plan created',
  ]);
  expect(await titles({ action: 'plan.created', from: '2027-01-11' })).toEqual([]);
});

test('a refund is in the timeline for as long as its outcome is unknown', async () => {
  const world = await startWorld();
  const planId = await world.enroll();
  const open = async () =>
    (await world.staff.plans.timeline({ planId })).filter(({ title }) => title.includes('no outcome'));
  world.sandbox.stripe.injectFault({
    fault: 'drop_after',
    match: ({ method, path }) => method === 'POST' && path === '/v1/refunds',
  });
  await world.refund((await world.plan(planId)).contributions[0].id, 4000, { reason: 'Left early' });
  expect(await open()).toMatchObject([
    { title: 'Refund of $40.00 has no outcome yet', by: 'Sample Admin', note: 'Left early', isTrouble: true },
  ]);

  await world.liveUntil('2027-01-11');
  expect(await open()).toEqual([]);
});
