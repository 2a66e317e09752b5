import { expect, test, vi } from 'vitest';
import { HOUR_MS } from '../../platform/clock.ts';
import { CHARGE, errorOf, sandboxFixture } from '../../testing/sandbox-fixture.ts';

test('faults strike in order, as often as asked, and by default only payments', async () => {
  const { api, sandbox } = await sandboxFixture();
  sandbox.stripe.injectFault({ fault: 'rate_limit', times: 2 });
  sandbox.stripe.injectFault({ fault: 'error_before' });
  await api.customers.create({});
  await api.paymentIntents.list();

  for (const status of [429, 429, 500]) {
    expect((await errorOf(api.paymentIntents.create(CHARGE))).statusCode).toBe(status);
  }
  await api.paymentIntents.create(CHARGE);
});

test('a fault can pick its call by the parameters, until it is cleared', async () => {
  const { api, sandbox } = await sandboxFixture();
  sandbox.stripe.injectFault({
    fault: 'rate_limit',
    times: Infinity,
    match: ({ params }) => params.amount === '500',
  });
  await api.paymentIntents.create(CHARGE);
  await errorOf(api.paymentIntents.create({ ...CHARGE, amount: 500 }));

  sandbox.stripe.clearFaults();
  await api.paymentIntents.create({ ...CHARGE, amount: 500 });
});

test('a scripted 500 spares a replay and waits for a call that runs', async () => {
  const { api, sandbox } = await sandboxFixture();
  await api.paymentIntents.create(CHARGE, { idempotencyKey: 'first' });
  sandbox.stripe.injectFault({ fault: 'error_after' });

  await api.paymentIntents.create(CHARGE, { idempotencyKey: 'first' });
  expect((await errorOf(api.paymentIntents.create(CHARGE))).statusCode).toBe(500);
});

test('a hung call has charged, replays under its key, and does not keep the sandbox open', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  sandbox.stripe.injectFault({ fault: 'hang' });
  const hung = errorOf(api.paymentIntents.create(CHARGE, { idempotencyKey: 'k' }));
  const charged = await vi.waitUntil(() => sandbox.stripe.paymentIntents(keys.secretKey)[0], {
    timeout: HOUR_MS,
  });

  expect((await api.paymentIntents.create(CHARGE, { idempotencyKey: 'k' })).id).toBe(charged.id);
  await sandbox.close();
  expect((await hung).type).toBe('StripeConnectionError');
});
