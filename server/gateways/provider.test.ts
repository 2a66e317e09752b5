import { expect, test } from 'vitest';
import { findBreaches } from '../operations/invariants/check-books.ts';
import { processWebhooks } from '../payments/provider-events/process-webhooks.ts';
import { ACORN_KEYS, createAcorn } from '../testing/acorn-provider.ts';
import { startWeb } from '../testing/web.ts';

/** The camp pays through Stripe, and the club has connected nothing. */
async function startWithAcorn() {
  const acorn = createAcorn(() => world.clock.now());
  const world = await startWeb({}, { providers: [acorn.provider] });
  return { acorn, world, club: await world.addOrg('club', { withStripe: false }) };
}

test('a provider that only the registry knows is offered in Settings, and its keys are checked by its own rules', async () => {
  const { world, club } = await startWithAcorn();
  const connect = (keys, provider = 'acorn') => club.staff.org.connectProvider({ provider, keys });
  const summary = async () => (await club.staff.session.get()).org.providers.at(-1);

  expect(await summary()).toMatchObject({
    title: 'Acorn',
    mayConnect: true,
    account: null,
    webhookUrl: 'https://pay.example.org/webhooks/acorn/club',
  });
  expect((await club.staff.settings.providers()).at(-1)).toMatchObject({
    fields: [{ label: 'Acorn key' }, { label: 'Signing key' }],
    wording: { accepted: 'Acorn accepted the key.' },
  });
  await expect(club.publishGiving()).rejects.toThrow('connect Stripe or Acorn in Settings');

  await expect(connect(ACORN_KEYS, 'birch')).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  await expect(connect({ apiKey: 'sk_test_1' })).rejects.toThrow('An Acorn key starts with acorn-.');
  await expect(connect({ apiKey: 'acorn-trial-2' })).rejects.toThrow('Acorn did not accept this key.');
  expect(await connect(ACORN_KEYS)).toEqual({ verified: true });

  expect((await summary()).account).toEqual({ livemode: false, publishableKey: '', hasWebhookSecret: true });
  expect((await club.staff.settings.testConnection({ provider: 'acorn' })).message).toBe(
    'Acorn accepts the acorn key, in test mode.',
  );
  expect(await club.staff.subscriptions.imports()).toEqual([]);
  await club.staff.payouts.check();
  expect((await fetch(`${world.url}/healthz`)).headers.get('content-security-policy')).toContain(
    'https://js.acorn.example',
  );
});

test('that provider takes a checkout, is charged on its own terms, is heard by webhook and refunds', async () => {
  const { acorn, world, club } = await startWithAcorn();
  await club.staff.org.connectProvider({ provider: 'acorn', keys: ACORN_KEYS });
  const charged = () => acorn.payments.map(({ amountCents }) => amountCents);

  await expect(club.give({ amountCents: 400 }, { paymentToken: 'leaf1' })).rejects.toThrow(
    'An Acorn payment must be for US$5.00 or more.',
  );
  const planId = await club.give({ amountCents: 2500 }, { paymentToken: 'leaf2' });
  await world.give();
  expect(charged()).toEqual([2500]);

  // Both gifts are next due on 10 February. Only Acorn's card is sent two days ahead.
  await club.chargeOn('2027-02-07');
  expect(charged()).toEqual([2500]);
  await club.chargeOn('2027-02-08');
  await world.chargeOn('2027-02-08');
  expect(charged()).toEqual([2500, 2500]);
  expect(world.intents()).toHaveLength(1);

  const { body, signature } = acorn.refundInDashboard('OAK-1', 1000);
  const post = (provider, seal) =>
    fetch(`${world.url}/webhooks/${provider}/club`, {
      method: 'POST',
      body,
      headers: { 'acorn-seal': seal },
    });
  expect((await post('acorn', 'forged')).status).toBe(400);
  expect((await post('stripe', signature)).status).toBe(400);
  expect((await post('acorn', signature)).status).toBe(200);
  await processWebhooks(world.app, club.org);

  const ledger = () =>
    world.rows(
      'select id, kind, amount_cents from contributions where payment_plan_id = $1 order by kind, amount_cents, created_at',
      [planId],
    );
  await club.refund((await ledger())[1].id, 700);
  expect(acorn.refunds.at(-1)).toMatchObject({ gatewayPaymentId: 'OAK-2', amountCents: 700 });
  expect((await ledger()).map(({ kind, amount_cents }) => [kind, amount_cents])).toEqual([
    ['payment', 2500],
    ['payment', 2500],
    ['refund', -1000],
    ['refund', -700],
  ]);
  expect(await findBreaches(world.app, club.org)).toEqual([]);
});
