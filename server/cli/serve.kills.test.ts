// These run the built command, which `npm test` builds first.
import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { Installments, Plans } from '../plans/tables.ts';
import { HOUR_MS } from '../platform/clock.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { createsPayment } from '../sandbox/stripe/api/faults.ts';
import { NO_DOWN_PAYMENT } from '../testing/actors.ts';
import { runCli, startCli } from '../testing/processes.ts';
import {
  countOf,
  enrollDue,
  installmentsCharged,
  PATIENCE,
  startServer,
  startWorldForServers,
} from '../testing/servers.ts';
import { postJson } from '../testing/web.ts';

const openAttempts = (world) => countOf(world, 'payment_attempts where is_open');

/** Enrolling each one would take far longer than charging it. */
async function copyPlan({ app: { db }, org }, count: number) {
  const plan = await db.findOneOrFail(Plans, { orgId: org.id });
  const installment = await db.findOneOrFail(Installments, { orgId: org.id });
  const plans = Array.from({ length: count }, () => ({ ...plan, id: newId(), formSubmissionId: null }));
  await insertRows(db, Plans, plans);
  await insertRows(
    db,
    Installments,
    plans.map(({ id }) => ({ ...installment, id: newId(), paymentPlanId: id })),
  );
}

test('two workers that are killed again and again in mid-charge collect 1,000 installments once each', async () => {
  const world = await startWorldForServers({ SMTP_URL: '' });
  const startDate = new Date(Date.now() - 24 * HOUR_MS).toISOString().slice(0, 10);
  await enrollDue(world, 1, {
    ...NO_DOWN_PAYMENT,
    totalAmountCents: 5000,
    startTiming: 'specific_date',
    startDate,
  });
  await copyPlan(world, 999);
  world.clock.set(new Date());
  // Each round is an hour later, which ends the leases of the dead without waiting for them.
  const args = () => ['run', 'charges', '--now', world.clock.advance(HOUR_MS).toISOString()];
  const env = { ...world.env, GATEWAY_RATE_LIMIT: '30' };

  for (let round = 0; round < 3; round++) {
    const command = args();
    const workers = [startCli(command, env), startCli(command, env)];
    const killAll = () => workers.forEach((worker) => worker.stop('SIGKILL'));
    // The signal goes while the gateway holds a call that it is about to charge, and which it never answers.
    let calls = 0;
    const match = (call) => createsPayment(call) && ++calls === 70 && (killAll(), true);
    world.sandbox.stripe.injectFault({ fault: 'hang', match });

    expect(await Promise.all(workers.map(({ ended }) => ended))).toMatchObject([
      { code: null },
      { code: null },
    ]);
    expect(await countOf(world, 'contributions')).toBeLessThan(installmentsCharged(world));
  }
  const command = args();
  const last = await Promise.all([runCli(command, world.env), runCli(command, world.env)]);

  expect(last).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect({
    intents: world.intents().length,
    charges: installmentsCharged(world),
    plans: new Set(world.intents().map(({ metadata }) => metadata.pledgeline_key.split(':')[2])).size,
    contributions: await countOf(world, 'contributions'),
    receipts: await countOf(world, `emails where message ->> 'kind' = 'receipt' and status = 'queued'`),
    open: await openAttempts(world),
  }).toEqual({ intents: 1000, charges: 1000, plans: 1000, contributions: 1000, receipts: 1000, open: 0 });
}, 600_000);

test('two servers charge one $50 installment once', async () => {
  const world = await startWorldForServers();
  await enrollDue(world, 1);
  world.sandbox.stripe.setLatencyMs(200);
  const servers = await Promise.all([startServer(world), startServer(world)]);

  await expect.poll(() => countOf(world, 'contributions'), PATIENCE).toBe(2);
  await expect.poll(() => countOf(world, 'graphile_worker.jobs'), PATIENCE).toBe(0);
  await Promise.all(servers.map((server) => server.stop('SIGTERM')));
  expect(world.intents().map(({ amount }) => amount)).toEqual([10_000, 5000]);
});

/** Holds the calls that create a payment at the gateway, from the first that arrives. */
function holdPayments({ sandbox: { stripe } }) {
  return new Promise((resolve) => {
    const match = (call) => (createsPayment(call) && resolve(stripe.setLatencyMs(HOUR_MS)), false);
    stripe.injectFault({ fault: 'hang', match });
  });
}

/** Lets the held calls go only once the server has shown that it is stopping. */
async function terminate(world, server) {
  const ended = server.stop('SIGTERM');
  // A new connection each time, since one that is kept alive is still served.
  const isListening = () => {
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
    return once(socket, 'connect').then(
      () => Boolean(socket.destroy()),
      () => false,
    );
  };
  await expect.poll(isListening, PATIENCE).toBe(false);
  world.sandbox.stripe.clearFaults();
  world.sandbox.stripe.setLatencyMs(0);
  return ended;
}

test('SIGTERM in a charge run finishes the charges in flight, begins no others and exits 0', async () => {
  const world = await startWorldForServers({ SMTP_URL: '' });
  await enrollDue(world, 20);
  const held = holdPayments(world);
  const server = await startServer(world, { GATEWAY_RATE_LIMIT: '2' });
  await held;

  expect(await terminate(world, server)).toMatchObject({ code: 0 });
  const charged = installmentsCharged(world);
  expect(charged).toBeGreaterThan(0);
  expect(charged).toBeLessThan(20);
  expect([await countOf(world, 'contributions'), await openAttempts(world)]).toEqual([20 + charged, 0]);
});

test('SIGTERM in a checkout answers the payer, records the plan and exits 0', async () => {
  const world = await startWorldForServers();
  const server = await startServer(world);
  const input = await world.fillIn(await world.publishForm());
  const held = holdPayments(world);
  const reply = postJson(`${server.url}/trpc/checkout.submit`, input, {
    origin: world.env.FRONTEND_URL,
  }).then((response) => response.json());
  await held;

  expect(await terminate(world, server)).toMatchObject({ code: 0 });
  expect(await reply).toMatchObject({ result: { data: { status: 'completed' } } });
  expect([world.charged(), await countOf(world, 'payment_plans'), await openAttempts(world)]).toEqual([
    [10_000],
    1,
    0,
  ]);
});
