// These run the built command, which `npm test` builds first.
import { expect, onTestFinished, test } from 'vitest';
import { SECOND_MS } from '../platform/clock.ts';
import { startCli } from '../testing/processes.ts';
import {
  countOf,
  enrollDue,
  installmentsCharged,
  PATIENCE,
  startServer,
  startWorldForServers,
} from '../testing/servers.ts';
import { postJson } from '../testing/web.ts';

test('two processes share one GATEWAY_RATE_LIMIT', async () => {
  const world = await startWorldForServers({ SMTP_URL: '' });
  await enrollDue(world, 16);
  world.clock.set(new Date());
  // Booking waits for this lock, so that neither process can be done before the other has begun.
  const gate = await world.app.pool.connect();
  await gate.query('begin; select from gateway_call_slots for update');
  const runs = ['first', 'second'].map((name) =>
    startCli(['run', 'charges'], { ...world.env, GATEWAY_RATE_LIMIT: '2', PGAPPNAME: name }),
  );
  onTestFinished(() => Promise.all(runs.map((run) => run.stop('SIGKILL'))));
  const waiting = `(select distinct application_name from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock') names`;
  await expect.poll(() => countOf(world, waiting), PATIENCE).toBe(2);
  const openedMs = performance.now();
  await gate.query('commit').finally(() => gate.release());

  expect(await Promise.all(runs.map(({ ended }) => ended))).toMatchObject([{ code: 0 }, { code: 0 }]);
  const timesMs = world.sandbox.stripe.paymentCallTimesMs().filter((timeMs) => timeMs > openedMs);
  expect([installmentsCharged(world), timesMs.length]).toEqual([16, 16]);
  expect(timesMs.filter((timeMs, index) => timeMs - openedMs < (index * SECOND_MS) / 2)).toEqual([]);
});

test('neither a checkout nor another organization waits behind a backlog', async () => {
  const world = await startWorldForServers();
  const club = await world.addOrg('club');
  await enrollDue(world, 3);
  await enrollDue(club, 3);
  await world.rows(
    `update gateway_call_slots set next_free_at = now() + interval '1 hour' where org_id = $1`,
    [world.org.id],
  );
  const server = await startServer(world);
  await expect
    .poll(() => countOf(world, `payment_attempts where is_open and org_id = '${world.org.id}'`), PATIENCE)
    .toBe(3);

  const input = await world.fillIn(await world.publishForm());
  const reply = await postJson(`${server.url}/trpc/checkout.submit`, input, {
    origin: world.env.FRONTEND_URL,
  });
  expect(await reply.json()).toMatchObject({ result: { data: { status: 'completed' } } });
  await expect.poll(() => installmentsCharged(club), PATIENCE).toBe(3);
  expect(installmentsCharged(world)).toBe(0);
});
