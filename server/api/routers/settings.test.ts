import { expect, test } from 'vitest';
import { EMAIL_KINDS } from '../../../shared/notifications/email-kinds.ts';
import { startWorld } from '../../testing/world.ts';

test('every kind of e-mail can be previewed whole, and a test goes only to the caller', async () => {
  const world = await startWorld();
  for (const kind of Object.keys(EMAIL_KINDS)) {
    const { subject, text, html } = await world.staff.settings.previewEmail({ kind });
    expect(html, kind).toContain('Sample camp');
    expect(subject + text, kind).not.toMatch(/undefined|null|NaN|\{\{/);
  }
  await world.staff.settings.sendTestEmail({ kind: 'reminder' });
  expect(await world.mail()).toMatchObject([{ to: world.admin.email, subject: 'Upcoming payment reminder' }]);
});

test('the connection test tells a working key from a revoked one', async () => {
  const world = await startWorld();
  expect((await world.staff.settings.testConnection()).works).toBe(true);
  world.sandbox.stripe.revokeKey(world.keys.secretKey);
  expect(await world.staff.settings.testConnection()).toMatchObject({
    works: false,
    message: expect.stringContaining('did not accept'),
  });
});

test('the checklist follows what has been done', async () => {
  const world = await startWorld();
  const club = await world.addOrg('club', { withStripe: false });
  expect(Object.values(await club.staff.settings.checklist())).toEqual([false, false, false, false]);
  await club.staff.org.connectStripe(club.keys);
  await club.publishForm();
  expect(await club.staff.settings.checklist()).toMatchObject({
    hasGateway: true,
    hasForm: true,
    hasPublishedForm: true,
  });
});

test('a proposal does not pass its schedule off as the one in force', async () => {
  const { staff } = await startWorld();
  const { html, text } = await staff.settings.previewEmail({ kind: 'change_proposed' });
  for (const part of [html, text]) expect(part).toContain('Schedule if you accept');
  expect((await staff.settings.previewEmail({ kind: 'plan_changed' })).html).toContain('Payment schedule');
});

test('a new gift follows the organization’s reminder, retries and doubling waits', async () => {
  const world = await startWorld();
  const { settings } = world.staff;
  const policy = {
    reminderDaysBefore: 10,
    maxRetryAttempts: 2,
    payersMayCancelFees: true,
    payersMayRescheduleFees: false,
  };
  await settings.setPayerPolicy(policy);
  expect(await settings.payerPolicy()).toEqual({
    ...policy,
    portalUrl: 'https://pay.example.org/portal/camp',
  });
  await settings.setRetryPolicy({ retryDays: [2], retryBackoff: 'exponential', retryEndStatus: 'failed' });

  const planId = await world.give();
  world.goTo('2027-01-31');
  expect(await world.runReminders()).toBe(1);
  await world.declineNext(planId, 'insufficient_funds', 3);
  await world.chargeOn('2027-02-10', '2027-02-12', '2027-02-15');
  expect(world.intents()).toHaveLength(3);
  await world.chargeOn('2027-02-16');
  expect((await world.plan(planId)).status).toBe('failed');
});
