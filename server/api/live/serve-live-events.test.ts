import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { createAuth } from '../../access/staff/auth.ts';
import { TABLES } from '../../cli/tables.ts';
import { publishEvents } from '../../notifications/events/publish-events.ts';
import { inTransaction } from '../../platform/app.ts';
import { connectDatabase } from '../../platform/database/connect-database.ts';
import { PASSWORD } from '../../testing/open-world.ts';
import { PATIENCE, startProxy } from '../../testing/servers.ts';
import { startWeb } from '../../testing/web.ts';
import { LIVE_LIMITS } from './audience.ts';
import { serveLiveEvents } from './serve-live-events.ts';

/** The world does the work, and a second server, with its own line to the database, has the clients. */
async function start(limits = {}) {
  const world = await startWeb();
  const line = await startProxy(world.env.DATABASE_URL);
  const connection = await connectDatabase(line.url, TABLES, world.app.log);
  const app = { ...world.app, db: connection.orm.em, pool: connection.pool };
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const live = serveLiveEvents(app, createAuth(app), server, { ...LIVE_LIMITS, ...limits });
  onTestFinished(async () => {
    await live.close();
    server.close();
    await connection.close();
  });

  async function connect(message, headers = {}, options = {}) {
    const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}/api/v1/events`, {
      headers,
      ...options,
    });
    const heard = [];
    socket.on('message', (data) => heard.push(JSON.parse(String(data))));
    const closed = once(socket, 'close').then(([code]) => code);
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'subscribe', ...message }));
    await Promise.race([once(socket, 'message'), closed]);
    return { socket, heard, closed, types: () => heard.map(({ type }) => type) };
  }
  await world.allowSignIn();
  const session = { origin: world.env.FRONTEND_URL, cookie: world.cookieOf(await world.signIn()) };
  const drafts = (count: number) =>
    Array.from({ length: count }, (_, nth) => ({
      orgId: world.org.id,
      type: 'plan.changed',
      data: { personId: null, nth },
    }));
  return { ...world, line, live, connect, session, drafts };
}

test('staff hear their organization and a payer only themselves, from another process and after an outage', async () => {
  const world = await start({ heartbeatMs: 600_000 });
  const club = await world.addOrg('club');
  const planId = await world.give();
  await world.give({}, { email: 'bob@example.org' });
  const staff = await world.connect({}, world.session);
  const ann = await world.connect({ portalToken: await world.portalToken() });

  await club.give();
  await world.chargeOn('2027-02-10');
  const publish = (tx) => publishEvents(tx, world.drafts(300));
  await inTransaction(world.app, (tx) => publish(tx).then(() => Promise.reject(new Error('undone')))).catch(
    String,
  );
  await inTransaction(world.app, publish);
  await expect.poll(() => staff.heard.at(-1).data?.nth, PATIENCE).toBe(299);
  expect(staff.heard).toHaveLength(1 + 4 + 300);

  world.line.cut();
  await world.line.mend();
  await expect.poll(ann.types, PATIENCE).toContain('refresh');
  await world.changeAsPayer(planId, { type: 'changeAmount', amountCents: 4000 });
  await expect
    .poll(() => ann.heard, PATIENCE)
    .toMatchObject([
      { type: 'ready' },
      { type: 'attempt.succeeded', data: { planId } },
      { type: 'contribution.recorded', data: { planId } },
      { type: 'refresh' },
      { type: 'plan.changed', data: { installmentAmountCents: 4000 } },
    ]);

  const role = await world.staff.team.saveRole({ name: 'Reports only', permissions: ['reports.view'] });
  const member = await world.addMember(role.id);
  await member.allowSignIn();
  const { origin, cookie } = world.session;
  for (const [code, message, headers] of [
    [4401, {}, { origin }],
    [4401, { portalToken: world.linkFor(planId) }, {}],
    [4403, {}, { cookie }],
    [4403, {}, { cookie, origin: 'https://elsewhere.example' }],
    [4403, { orgId: club.org.id }, world.session],
    [4403, {}, { origin, cookie: world.cookieOf(await world.signIn(PASSWORD, member.user.email)) }],
    [4400, { type: 'hello' }, world.session],
    [1009, { portalToken: 'x'.repeat(3000) }, {}],
  ]) {
    const client = await world.connect(message, headers);
    expect([await client.closed, client.heard]).toEqual([code, []]);
  }

  await world.live.close();
  expect(await staff.closed).toBe(1001);
});

test('a client is dropped when it has too many connections, stops answering, or is signed out', async () => {
  const world = await start({ heartbeatMs: 1500, connectionsEach: 1 });
  await world.give();
  const mute = await world.connect({ portalToken: await world.portalToken() }, {}, { autoPong: false });
  const staff = await world.connect({}, world.session);
  expect(await (await world.connect({}, world.session)).closed).toBe(4429);
  await world.post('/api/auth/sign-out', {}, world.session);
  expect([await staff.closed, await mute.closed]).toEqual([4401, 1006]);
});

test('an API key hears its organization if it may see plans, until it is revoked', async () => {
  const world = await start({ heartbeatMs: 500 });
  const keyWith = (permission: string) =>
    world.staff.apiKeys.create({ name: permission, permissions: [permission] });
  const connectWith = ({ key }) => world.connect({}, { authorization: `Bearer ${key}` });
  expect(await (await connectWith(await keyWith('people.view'))).closed).toBe(4403);

  const key = await keyWith('payment_plans.view');
  const program = await connectWith(key);
  await inTransaction(world.app, (tx) => publishEvents(tx, world.drafts(1)));
  await expect.poll(program.types, PATIENCE).toEqual(['ready', 'plan.changed']);

  await world.staff.apiKeys.revoke({ id: key.id });
  expect(await program.closed).toBe(4401);
});
