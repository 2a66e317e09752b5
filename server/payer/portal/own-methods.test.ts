import { expect, test } from 'vitest';
import { CARDS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

async function visiting() {
  const world = await startWorld();
  const planId = await world.enroll({ totalAmountCents: 40_000, installmentCount: 3 });
  const token = await world.portalToken();
  const { portal } = world.anonymous;
  return { world, planId, token, portal, view: () => portal.get({ token }) };
}

test('a method that a plan uses cannot be removed until the plan has another, and is then gone from the gateway too', async () => {
  const { world, planId, token, portal, view } = await visiting();
  const [visa] = (await view()).methods;
  expect(visa.neededBy).toEqual(['Summer camp']);
  await expect(portal.removeMethod({ token, methodId: visa.id })).rejects.toThrow(
    '“Summer camp” still uses this payment method',
  );

  const entered = { token, paymentToken: world.enterCard(CARDS.mastercard, true) };
  expect([await portal.addMethod(entered), await portal.addMethod(entered)]).toEqual(
    Array(2).fill({ status: 'completed' }),
  );
  const {
    plans: [{ payToken }],
    methods: [mastercard],
  } = await view();
  const switching = {
    ...(await world.fillInLink(payToken)),
    paymentToken: 'switch',
    savedMethodId: mastercard.id,
  };
  await expect(
    world.anonymous.payLink.pay({ ...switching, token: world.linkFor(planId) }),
  ).rejects.toMatchObject({ code: 'FORBIDDEN' });
  await world.anonymous.payLink.pay(switching);
  await portal.removeMethod({ token, methodId: visa.id });

  const [{ gateway_method_id: removed }] = await world.rows(
    'select gateway_method_id from payment_methods where id = $1',
    [visa.id],
  );
  expect([
    (await view()).methods.map(({ id }) => id),
    world.sandbox.stripe.paymentMethod(removed).customer,
  ]).toEqual([[mastercard.id], null]);
  expect((await world.mail(/payment method/)).map(({ subject }) => subject).sort()).toEqual([
    'A payment method was added',
    'A payment method was removed',
    'Your payment method is set: Summer camp',
  ]);
  await world.chargeOn('2027-02-10');
  expect((await world.plan(planId)).contributions[1].methodDescription).toBe('Mastercard ending in 4444');
});

test('a card is added only once it has passed the bank’s check, and trying many is cut off', async () => {
  const { world, token, portal, view } = await visiting();
  const add = (number) => portal.addMethod({ token, paymentToken: world.enterCard(number, true) });
  const entered = { token, paymentToken: world.enterCard(CARDS.needsAuthentication, true) };
  const { clientSecret } = await portal.addMethod(entered);
  expect((await view()).methods).toHaveLength(1);
  world.sandbox.stripe.authenticate(clientSecret, 'pass');
  expect([await portal.addMethod(entered), (await view()).methods.length]).toEqual([
    { status: 'completed' },
    2,
  ]);

  for (let count = 2; count <= 10; count++) expect((await add(CARDS.declined)).status).toBe('declined');
  await expect(add(CARDS.visa)).rejects.toMatchObject({ code: 'TOO_MANY_REQUESTS' });
});
