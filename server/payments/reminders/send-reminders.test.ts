import { expect, test } from 'vitest';
import { startWorld } from '../../testing/world.ts';

const SUBJECT = 'Upcoming payment reminder';

test('a reminder goes once, the set number of days before the charge, with what the payer needs', async () => {
  const world = await startWorld();
  await world.enroll({ reminderDaysBefore: 5 });
  await world.liveUntil('2027-02-04');
  expect(await world.mail(SUBJECT)).toEqual([]);

  world.goTo('2027-02-05');
  await Promise.all([world.runReminders(), world.runReminders()]);
  await world.liveUntil('2027-02-09');

  const reminders = await world.mail(SUBJECT);
  expect(reminders).toMatchObject([{ to: 'ann@example.org', subject: SUBJECT }]);
  for (const fact of [
    'Sample camp',
    'Summer camp',
    '$100.00',
    'February 10, 2027',
    'ending in 4242',
    'https://pay.example.org/pay/',
  ]) {
    expect(reminders[0].text).toContain(fact);
    expect(reminders[0].html).toContain(fact);
  }
});

test.each([
  ['2027-02-09', 1],
  ['2027-02-10', 0],
])('after an outage until %s, %i late reminder goes', async (day, count) => {
  const world = await startWorld();
  await world.enroll();
  world.goTo(day);
  expect(await world.runReminders()).toBe(count);
});

test('zero days means no reminder', async () => {
  const world = await startWorld();
  await world.enroll({ reminderDaysBefore: 0 });
  await world.liveUntil('2027-02-11');
  expect(await world.mail(SUBJECT)).toEqual([]);
});

test('a payer hears once, a month ahead, that their card will expire before the plan ends', async () => {
  const world = await startWorld();
  await world.enroll();
  await world.enroll({ installmentCount: 2 }, { email: 'bo@example.org' });
  await world.rows('update payment_methods set exp_year = 2027, exp_month = 3');
  await world.liveUntil('2027-02-28');
  expect(await world.mail('about to expire')).toEqual([]);

  await world.liveUntil('2027-03-05');
  expect(await world.mail('about to expire')).toMatchObject([
    { to: 'ann@example.org', text: expect.stringContaining('March 31, 2027') },
  ]);
});
