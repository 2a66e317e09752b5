// These run the built command, which `npm test` builds first.
import { expect, test } from 'vitest';
import { HOUR_MS } from '../platform/clock.ts';
import { wake } from '../platform/queue.ts';
import { createsPayment } from '../sandbox/stripe/api/faults.ts';
import {
  countOf,
  enrollDue,
  installmentsCharged,
  PATIENCE,
  startProxy,
  startServer,
  startWorldForServers,
} from '../testing/servers.ts';

const queuedMail = (world) => countOf(world, `emails where status = 'queued'`);

test('a server rides out losing its database in mid-charge, and its workers then record the charge', async () => {
  const world = await startWorldForServers();
  const { stripe } = world.sandbox;
  await enrollDue(world, 1);
  const database = await startProxy(world.env.DATABASE_URL);
  stripe.injectFault({
    fault: 'hang',
    match: (call) => (createsPayment(call) && stripe.setLatencyMs(HOUR_MS), false),
  });
  const server = await startServer(world, { DATABASE_URL: database.url, LOG_LEVEL: 'error' });
  const health = async () => (await fetch(`${server.url}/healthz`)).status;
  await expect.poll(() => stripe.paymentCallTimesMs().length, PATIENCE).toBe(2);

  database.cut();
  stripe.setLatencyMs(0);
  await expect.poll(() => server.output.stderr, PATIENCE).toMatch(/"job":"run_daily".*A job failed/);
  expect([await health(), installmentsCharged(world), await countOf(world, 'contributions')]).toEqual([
    503, 1, 1,
  ]);

  await database.mend();
  await expect.poll(health, PATIENCE).toBe(200);
  // Spares the wait for the lease and the next tick. Only the server's own workers can take this job.
  await world.rows(
    'update payment_attempts set lease_expires_at = now(), next_check_at = now() where is_open',
  );
  await wake(world.app, 'recover_attempts', world.org.id);
  await expect.poll(() => countOf(world, 'contributions'), PATIENCE).toBe(2);
  await expect.poll(() => queuedMail(world), PATIENCE).toBe(0);

  expect([installmentsCharged(world), (await server.stop('SIGTERM')).code]).toEqual([1, 0]);
});

test('a server charges while SMTP is away, and sends each e-mail once when it is back', async () => {
  const world = await startWorldForServers();
  await enrollDue(world, 1);
  const smtp = await startProxy(world.env.SMTP_URL);
  smtp.cut();
  const server = await startServer(world, { SMTP_URL: smtp.url });

  await expect.poll(() => countOf(world, 'contributions'), PATIENCE).toBe(2);
  await expect.poll(() => countOf(world, 'emails where last_error is not null'), PATIENCE).toBeGreaterThan(0);
  expect([(await fetch(`${server.url}/healthz`)).status, world.sandbox.mailbox.messages()]).toEqual([
    200,
    [],
  ]);

  await smtp.mend();
  await expect.poll(() => queuedMail(world), PATIENCE).toBe(0);
  expect(world.sandbox.mailbox.messages()).toHaveLength(await countOf(world, 'emails'));
});
