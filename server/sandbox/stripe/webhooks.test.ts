import { text } from 'node:stream/consumers';
import Stripe from 'stripe';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY_MS } from '../../platform/clock.ts';
import {
  CHARGE,
  sandboxFixture,
  saveBankAccount,
  serveOnLoopback,
  SETTLING_MS,
} from '../../testing/sandbox-fixture.ts';

test('events are taken once, oldest first, each with its object as it then was', async () => {
  const fixture = await sandboxFixture();
  const { api, sandbox, keys } = fixture;
  const { id } = await api.paymentIntents.create(await saveBankAccount(fixture));
  fixture.advance(SETTLING_MS);
  sandbox.stripe.refundInDashboard(id, 2500);

  expect(sandbox.stripe.takeWebhooks(sandbox.stripe.createAccount().secretKey)).toEqual([]);
  expect(sandbox.stripe.takeWebhooks(keys.secretKey).map(({ body }) => JSON.parse(body))).toMatchObject([
    { type: 'setup_intent.succeeded' },
    { type: 'payment_intent.processing', data: { object: { id, status: 'processing' } } },
    { type: 'payment_intent.succeeded', data: { object: { id, amount_received: 10_000 } } },
    { type: 'refund.created', data: { object: { payment_intent: id, amount: 2500 } } },
    {
      type: 'charge.refunded',
      data: { object: { payment_intent: id, amount_refunded: 2500, refunded: false } },
    },
  ]);
  expect(sandbox.stripe.takeWebhooks(keys.secretKey)).toEqual([]);
});

test('a signature is the one that the SDK would make at the clock’s now', async () => {
  const { api, sandbox, keys, advance } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE);
  const [webhook] = sandbox.stripe.takeWebhooks(keys.secretKey);
  advance(DAY_MS);
  const timestamp = Date.parse('2027-01-16T12:00:00Z') / 1000;
  expect(webhook!.sign()).toBe(
    Stripe.webhooks.generateTestHeaderString({
      payload: webhook!.body,
      secret: keys.webhookSecret,
      timestamp,
    }),
  );
});

test('only the latest 10,000 undelivered events are kept', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const { payment_method: methodId } = await api.paymentIntents.create(CHARGE);
  for (let count = 0; count < 10_000; count += 1)
    sandbox.stripe.updateCard(methodId as string, { expMonth: 3 });
  const types = sandbox.stripe.takeWebhooks(keys.secretKey).map(({ type }) => type);
  expect([types.length, types[0]]).toEqual([10_000, 'payment_method.automatically_updated']);
});

test.each([500, 302])(
  'a delivery answered %i is kept, and rounds that overlap repeat nothing else',
  async (status) => {
    const { api, sandbox, keys } = await sandboxFixture();
    for (const amount of [100, 200, 300]) await api.paymentIntents.create({ ...CHARGE, amount });
    const received: number[] = [];
    const url = await serveOnLoopback(async (request, response) => {
      const { amount } = JSON.parse(await text(request)).data.object;
      if (request.headers['stripe-signature']) received.push(amount);
      response.writeHead(amount === 200 ? status : 204, { Location: '/elsewhere' }).end();
    });

    await Promise.all([1, 2].map(() => sandbox.stripe.deliverWebhooks(keys.secretKey, url)));
    expect(received).toEqual([100, 200, 300, 200]);
    expect(sandbox.stripe.takeWebhooks(keys.secretKey)).toHaveLength(1);
  },
);

test('a delivery whose connection drops is kept', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE);
  await sandbox.stripe.deliverWebhooks(
    keys.secretKey,
    await serveOnLoopback(({ socket }) => socket.destroy()),
  );
  expect(sandbox.stripe.takeWebhooks(keys.secretKey)).toHaveLength(1);
});

test('a host that is not loopback is refused before anything is sent', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE);
  const fetching = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response());
  onTestFinished(() => fetching.mockRestore());

  await expect(sandbox.stripe.deliverWebhooks(keys.secretKey, 'http://127.0.0.1.invalid/')).rejects.toThrow(
    'loopback',
  );
  expect(fetching).not.toHaveBeenCalled();
});
