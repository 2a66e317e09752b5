import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { EVENT_TYPES } from '../../../shared/notifications/events.ts';
import { startWorkers } from '../../jobs/start-workers.ts';
import { DAY_MS, HOUR_MS } from '../../platform/clock.ts';
import { startReceiver } from '../../testing/receiver.ts';
import { PATIENCE } from '../../testing/servers.ts';
import { startWorld } from '../../testing/world.ts';
import { NOT_PUBLIC } from './url-rule.ts';
import { sendWebhooks } from './send-webhooks.ts';

async function start() {
  const world = await startWorld({ env: { WEBHOOKS_ALLOW_PRIVATE: 'true' } });
  const api = world.staff.webhookEndpoints;
  async function addEndpoint(eventTypes = EVENT_TYPES, owner = api) {
    const receiver = await startReceiver();
    onTestFinished(receiver.close);
    const { id, secret } = await owner.create({ url: receiver.url, eventTypes });
    const log = async () => (await owner.deliveries({ endpointId: id })).rows;
    return Object.assign(receiver, { id, secret, log });
  }
  return { ...world, api, addEndpoint, send: () => sendWebhooks(world.app) };
}

const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

test('a gift’s life reaches the endpoints that chose it, signed, and nothing says who gave', async () => {
  const world = await start();
  await world.give({ amountCents: 900, timing: 'now' });
  expect(
    await world.rows(
      `select from webhook_deliveries union all select from graphile_worker.jobs where task_identifier = 'send_webhooks'`,
    ),
  ).toEqual([]);

  const [all, failures] = [await world.addEndpoint(), await world.addEndpoint(['attempt.failed'])];
  const stranger = await world.addEndpoint(EVENT_TYPES, (await world.addOrg('club')).staff.webhookEndpoints);
  const planId = await world.give({}, { name: 'Zelda Quill', email: 'ann@example.org' });
  world.goTo('2027-02-08');
  await world.runReminders();
  await world.declineNext(planId);
  await world.chargeOn('2027-02-10', '2027-02-11');
  await world.refund((await world.plan(planId)).contributions[0].id, 500);
  await world.changeAsPayer(planId, { type: 'cancel' });
  expect(
    await world.rows(`select from graphile_worker.jobs where task_identifier = 'send_webhooks'`),
  ).not.toEqual([]);

  await world.send();
  const events = all.received
    .map((each) => verify(all.secret, each))
    .sort((a, b) => a.id.localeCompare(b.id));
  expect(events.filter(({ type }) => type !== 'plan.changed')).toMatchObject([
    { type: 'plan.created', orgId: world.org.id, data: { planId, status: 'active' } },
    { type: 'attempt.succeeded', data: { planId, amountCents: 2500, currency: 'USD' } },
    { type: 'contribution.recorded', data: { planId, receivedOn: '2027-01-10' } },
    { type: 'installment.reminded', data: { dueDate: '2027-02-10', amountCents: 2500 } },
    { type: 'attempt.failed', data: { declineReason: 'insufficient_funds', nextRetryDate: '2027-02-11' } },
    { type: 'attempt.succeeded' },
    { type: 'contribution.recorded' },
    { type: 'contribution.refunded', data: { amountCents: -500, kind: 'refund' } },
    { type: 'plan.status_changed', data: { previousStatus: 'active', status: 'canceled' } },
  ]);
  expect(events.slice(0, 7).map(({ type }) => type)).not.toContain('plan.changed');
  expect([failures.received.length, stranger.received.length]).toEqual([1, 0]);

  const outside = JSON.stringify([
    events,
    world.intents().map(({ metadata, description }) => [metadata, description]),
  ]);
  expect(outside).not.toMatch(/Zelda|Quill|@|203\.0\.113|visa/i);
  for (const { metadata } of world.intents())
    expect(Object.keys(metadata).sort()).toEqual(['pledgeline_key', 'pledgeline_org']);
  expect(
    JSON.stringify(
      await world.rows(
        'select e::text from webhook_endpoints e union all select details::text from audit_log',
      ),
    ),
  ).not.toContain(all.secret.slice(6));
});

test('a failing endpoint is tried eight times and shown to staff, and a replay mends it', async () => {
  const world = await start();
  const { api, clock, send } = world;
  const endpoint = await world.addEndpoint();
  const { id } = endpoint;
  endpoint.answer = (response) => response.writeHead(503).end();
  await api.sendTest({ id });

  await world.rows('update installation set restored_from = now()');
  await send();
  expect(endpoint.received).toEqual([]);
  await world.rows('update installation set restored_from = null');

  await Promise.all([send(), send()]);
  expect(await endpoint.log()).toMatchObject([{ status: 'waiting', tryCount: 1, responseStatus: 503 }]);
  expect(await world.attention()).toEqual([]);
  for (let nth = 0; nth < 8; nth++) await (clock.advance(10 * HOUR_MS), send());
  expect(endpoint.received).toHaveLength(8);
  expect(await world.attention()).toMatchObject([
    { kind: 'failing_endpoint', detail: `At ${new URL(endpoint.url).host}.` },
  ]);

  clock.set(new Date());
  const { secret } = await api.rotateSecret({ id });
  endpoint.answer = (response) => response.end();
  const [failed] = await endpoint.log();
  await api.replay(failed);
  await send();
  for (const each of [secret, endpoint.secret])
    expect(verify(each, endpoint.received[8]).id).toBe(failed.eventId);
  expect((await endpoint.log()).map(({ status }) => status).sort()).toEqual(['delivered', 'failed']);
  expect(await world.attention()).toEqual([]);

  clock.advance(DAY_MS);
  await api.sendTest({ id });
  await send();
  expect(endpoint.received[9].headers['webhook-signature'].split(' ')).toHaveLength(1);

  world.app.config.webhooksAllowPrivate = false;
  await expect(api.create({ url: endpoint.url, eventTypes: EVENT_TYPES })).rejects.toThrow(NOT_PUBLIC);
  await api.sendTest({ id });
  await send();
  expect(endpoint.received).toHaveLength(10);
  expect(await endpoint.log()).toContainEqual(expect.objectContaining({ lastError: NOT_PUBLIC }));
});

test('a worker goes on with other endpoints while one keeps it waiting', async () => {
  const world = await start();
  const [slow, quick] = [await world.addEndpoint(), await world.addEndpoint()];
  const held = [];
  slow.answer = (response) => held.push(response);
  await world.api.sendTest(slow);
  await world.rows('delete from graphile_worker._private_jobs');
  const workers = await startWorkers(world.app);
  onTestFinished(() => workers.stop());
  await expect.poll(() => held.length, PATIENCE).toBe(1);

  await world.api.sendTest(quick);
  await expect.poll(quick.log, PATIENCE).toMatchObject([{ status: 'delivered' }]);
  expect(await slow.log()).toMatchObject([{ status: 'waiting', lastError: null }]);
  held[0].end();
});
