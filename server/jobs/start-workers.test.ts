import { expect, onTestFinished, test } from 'vitest';
import { startWorld } from '../testing/world.ts';
import { startWorkers } from './start-workers.ts';
import { wakeDailyRuns } from './ticks.ts';

test('a server that starts after downtime charges, reminds and mails by itself', async () => {
  const world = await startWorld();
  await world.enroll();
  await world.enroll({ startTiming: 'specific_date', startDate: '2027-02-14' });
  world.goTo('2027-02-12');

  const workers = await startWorkers(world.app);
  onTestFinished(() => workers.stop());
  const subjects = () => world.sandbox.mailbox.messages().map(({ subject }) => subject);
  await expect
    .poll(subjects, { timeout: 60_000 })
    .toEqual(expect.arrayContaining(['Receipt 3 from Sample camp', 'Upcoming payment reminder']));
  expect(world.charged()).toHaveLength(3);
});

test('an organization’s day begins at eight in its own zone', async () => {
  const world = await startWorld({ timeZone: 'America/Los_Angeles' });
  const london = await world.addOrg('london', { timeZone: 'Europe/London' });
  const woken = async (hour) => {
    world.goTo('2027-02-10', hour);
    await wakeDailyRuns(world.app);
    return (await world.rows('select key from graphile_worker.jobs order by id')).map(
      ({ key }) => key.split(':')[1],
    );
  };
  expect(await woken(7)).toEqual([london.org.id]);
  expect(await woken(8)).toEqual([london.org.id, world.org.id]);
});
