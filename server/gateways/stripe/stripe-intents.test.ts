import { assert, expect, test } from 'vitest';
import { gatewayFixture, saveCard, VISA } from '../../testing/sandbox-fixture.ts';

test('a saved card that needs authentication declines off session, and is challenged with its owner there', async () => {
  const fixture = await gatewayFixture();
  const { gateway, stripe, request } = fixture;
  const { customer: customerId, payment_method: methodId } = await saveCard(fixture, {
    number: '4000002760003184',
  });
  expect(await gateway.send(request({ customerId, source: { type: 'saved', methodId } }))).toMatchObject({
    decline: { reason: 'authentication_required' },
  });

  const confirmed = request({
    customerId,
    source: { type: 'confirmed', methodId, token: 'try-1', returnUrl: 'https://example.org/paid' },
  });
  const outcome = await gateway.send(confirmed);
  assert(outcome.kind === 'requires_action');
  stripe.authenticate(outcome.clientSecret, 'pass');
  expect((await gateway.find(confirmed, null)).kind).toBe('succeeded');
});

test('an intent that a 500 left unconfirmed is not a decline, and can be canceled', async () => {
  const { gateway, stripe, request } = await gatewayFixture();
  const sent = request({});
  stripe.injectFault({ fault: 'error_unconfirmed' });
  expect((await gateway.send(sent)).kind).toBe('unknown');
  const found = await gateway.find(sent, null);
  assert(found.kind === 'unconfirmed');
  expect((await gateway.cancel(sent, found.payment.gatewayId)).kind).toBe('canceled');
});

test('an intent that has neither a method nor an error is unconfirmed too', async () => {
  const { gateway, api, request } = await gatewayFixture();
  const { id } = await api.paymentIntents.create({ amount: 10_000, currency: 'usd' });
  expect((await gateway.find(request({}), id)).kind).toBe('unconfirmed');
});

test('a method is read as the network has updated it, and one that does not exist is null', async () => {
  const fixture = await gatewayFixture();
  const { payment_method: gatewayMethodId } = await saveCard(fixture, { number: VISA, expMonth: 3 });
  fixture.stripe.updateCard(gatewayMethodId, { last4: '1881', expYear: 2040 });
  expect(await fixture.gateway.readMethod(gatewayMethodId)).toEqual({
    kind: 'read',
    method: { gatewayMethodId, type: 'card', brand: 'visa', last4: '1881', expMonth: 3, expYear: 2040 },
  });
  expect(await fixture.gateway.readMethod('pm_gone')).toEqual({ kind: 'read', method: null });
});
