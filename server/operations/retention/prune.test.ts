import { expect, test } from 'vitest';
import { sendWebhooks } from '../../notifications/webhook-endpoints/send-webhooks.ts';
import { DAY_MS } from '../../platform/clock.ts';
import { BANKS } from '../../testing/actors.ts';
import { startReceiver } from '../../testing/receiver.ts';
import { countOf } from '../../testing/servers.ts';
import { startWorld } from '../../testing/world.ts';
import { prune } from './prune.ts';

test('old details and payloads go, and what money or an open attempt needs stays', async ({
  onTestFinished,
}) => {
  const world = await startWorld({
    env: { ATTEMPT_DETAIL_DAYS: '30', WEBHOOK_PAYLOAD_DAYS: '30', WEBHOOKS_ALLOW_PRIVATE: 'true' },
  });
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  await world.staff.webhookEndpoints.create({
    url: receiver.url,
    eventTypes: ['attempt.succeeded', 'attempt.pending'],
  });
  const planId = await world.enroll();
  await world.deliverWebhooks();
  await sendWebhooks(world.app);
  await world.enroll({}, { email: 'bob@example.org', card: { bank: BANKS.good } });
  await world.anonymous.portal.requestLink({ orgSlug: 'camp', email: 'ann@example.org' });
  await world.mail();

  const counts = (...kinds) => Promise.all(kinds.map((rows) => countOf(world, rows)));
  const pruned = () =>
    counts(
      'payment_attempts where ip_digest is not null',
      'webhook_deliveries',
      `emails where kind = 'portal_link'`,
      '(select from webhook_events where payload is not null limit 1) e',
    );
  const kept = async () => [
    await world.rows(
      'select idempotency_key, request, status, gateway_payment_id from payment_attempts order by id',
    ),
    await world.rows('select * from payment_attempts where is_open'),
    await counts(
      'webhook_events',
      `emails where kind <> 'portal_link'`,
      `webhook_deliveries where status = 'waiting' and event_type = 'attempt.pending'`,
    ),
  ];
  const before = await kept();
  await prune(world.app);
  expect(await pruned()).toEqual([2, 2, 1, 1]);

  world.clock.advance(31 * DAY_MS);
  await prune(world.app);
  expect(await pruned()).toEqual([1, 1, 0, 0]);
  expect(await kept()).toEqual(before);
  await world.runCharges();
  expect((await world.plan(planId)).contributions).toHaveLength(2);
});
