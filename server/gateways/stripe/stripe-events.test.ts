import Stripe from 'stripe';
import { expect, test } from 'vitest';
import { after, SECOND_MS } from '../../platform/clock.ts';
import { CHARGE, sandboxFixture } from '../../testing/sandbox-fixture.ts';
import { STRIPE_EVENTS } from './stripe-event-names.ts';
import { readStripeEvent } from './stripe-events.ts';

const NOW = new Date('2027-01-15T12:00:00Z');
const SECRET = 'whsec_current';
const BODY = bodyOf('payment_intent.succeeded', { id: 'pi_1' });

function bodyOf(type: string, object: object): string {
  return JSON.stringify({ id: 'evt_1', object: 'event', api_version: '2019-02-19', type, data: { object } });
}

function sign(payload: string, secret = SECRET): string {
  return Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp: NOW.getTime() / SECOND_MS });
}

function read(body: string, signature = sign(body), now = NOW) {
  return readStripeEvent(Buffer.from(body), signature, SECRET, now);
}

test('a signature is good for 300 seconds by the given clock', () => {
  expect(read(BODY, sign(BODY), after(NOW, 300 * SECOND_MS))).toEqual({
    gatewayId: 'evt_1',
    type: 'payment_intent.succeeded',
    subject: { kind: 'payment', gatewayId: 'pi_1' },
  });
  expect(read(BODY, sign(BODY), after(NOW, 301 * SECOND_MS))).toBeNull();
});

test.each([
  ['missing', ''],
  ['garbled', 't=now,v1='],
  ['made with another secret', sign(BODY, 'whsec_other')],
  ['made for another body', sign(`${BODY} `)],
])('a signature that is %s is refused', (_name, signature) => {
  expect(read(BODY, signature)).toBeNull();
});

test('while a secret is rotated, either signature in the header will do', () => {
  const header = `${sign(BODY, 'whsec_old')},${sign(BODY).split(',')[1]}`;
  for (const secret of ['whsec_old', SECRET])
    expect(readStripeEvent(Buffer.from(BODY), header, secret, NOW)).not.toBeNull();
});

test.each(['not JSON', 'null', '{"id":"evt_1"}'])('the signed body %s is not an event', (body) => {
  expect(read(body)).toBeNull();
});

test.each([
  ['setup_intent.setup_failed', { id: 'seti_1' }, { kind: 'payment', gatewayId: 'seti_1' }],
  ['charge.refund.updated', { id: 're_1', payment_intent: 'pi_1' }, { kind: 'reversal', gatewayId: 'pi_1' }],
  ['charge.dispute.closed', { payment_intent: { id: 'pi_1' } }, { kind: 'reversal', gatewayId: 'pi_1' }],
  ['payment_method.card_automatically_updated', { id: 'pm_1' }, { kind: 'method', gatewayId: 'pm_1' }],
  ['payment_method.updated', { id: 'pm_1' }, { kind: 'method', gatewayId: 'pm_1' }],
  ['charge.refunded', { id: 'ch_1' }, null],
  ['charge.succeeded', { id: 'ch_1', payment_intent: 'pi_1' }, null],
  ['balance.available', {}, null],
])('%s about %j has the subject %j', (type, object, subject) => {
  expect(read(bodyOf(type, object))?.subject).toEqual(subject);
});

test('every event that an endpoint is given has a subject', () => {
  for (const type of [...STRIPE_EVENTS.keys()]) {
    expect(
      read(bodyOf(type, { id: 'x_1', payment_intent: 'pi_1', subscription: 'sub_1' }))?.subject,
      type,
    ).toBeTruthy();
  }
});

test('the sandbox’s events are among those, and name the payment or the card', async () => {
  const { api, sandbox, keys } = await sandboxFixture();
  const { stripe } = sandbox;
  const payment = await api.paymentIntents.create(CHARGE);
  const methodId = payment.payment_method as string;
  stripe.failRefund(stripe.refundInDashboard(payment.id));
  stripe.closeDispute(stripe.openDispute(payment.id), 'won');
  stripe.updateCard(methodId, { last4: '1881' });

  const subjects = stripe.takeWebhooks(keys.secretKey).map(({ type, body, sign }) => {
    expect([...STRIPE_EVENTS.keys()]).toContain(type);
    return readStripeEvent(Buffer.from(body), sign(), keys.webhookSecret, NOW)?.subject;
  });
  expect(subjects).toEqual([
    { kind: 'payment', gatewayId: payment.id },
    ...Array(8).fill({ kind: 'reversal', gatewayId: payment.id }),
    { kind: 'method', gatewayId: methodId },
  ]);
});
