import { expect, test } from 'vitest';
import { HOUR_MS } from '../../platform/clock.ts';
import { BANKS, CARDS, NO_DOWN_PAYMENT } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

async function prove(world, { address }, email = 'ann@example.org') {
  const { ticket } = await world.anonymous.checkout.sendCode({ ...address, email });
  const [code] = /\d{6}/.exec((await world.mail('Your code')).at(-1).text);
  return (await world.anonymous.checkout.verifyCode({ ...address, email, ticket, code })).emailProof;
}

/** Ann has a plan already. */
async function returning(terms = {}, choices = {}) {
  const world = await startWorld();
  const planId = await world.enroll({}, choices);
  const form = await world.publishForm(terms);
  const quote = (emailProof) => world.anonymous.checkout.quote({ ...form.address, emailProof });
  return { world, form, quote, planId, personId: (await world.plan(planId)).personId };
}

test('a restricted plan appears only to an eligible person who has proved their address, and is checked again on submit', async () => {
  const { world, form, quote, personId } = await returning({ onlyEnabledPeople: true });
  const allow = (isEnabled) =>
    world.rows('update people set payment_plan_enabled = $1 where id = $2', [isEnabled, personId]);
  const kinds = async (emailProof) => (await quote(emailProof)).options.map(({ kind }) => kind);
  await allow(true);
  const [ann, stranger] = [await prove(world, form), await prove(world, form, 'nobody@example.org')];
  expect([await kinds(undefined), await kinds(stranger), await kinds(ann)]).toEqual([
    ['full'],
    ['full'],
    ['full', 'plan'],
  ]);

  const input = await world.fillIn(form, { emailProof: ann });
  const submit = (changes = {}) => world.anonymous.checkout.submit({ ...input, ...changes });
  expect(await submit({ emailProof: undefined })).toEqual({ status: 'changed' });
  await expect(submit({ payer: { name: 'Bo', email: 'bo@example.org' } })).rejects.toThrow(
    'Another e-mail address was verified',
  );
  await allow(false);
  expect(await submit()).toEqual({ status: 'changed' });
  await allow(true);
  expect((await submit()).status).toBe('completed');
});

test('a code works only for its address and for a while, and guessing is cut off', async () => {
  const { world, form } = await returning();
  const { checkout } = world.anonymous;
  const asked = { ...form.address, email: 'ann@example.org' };
  const { ticket } = await checkout.sendCode(asked);
  const [code] = /\d{6}/.exec((await world.mail('Your code'))[0].text);

  await expect(checkout.verifyCode({ ...asked, ticket, code, email: 'bo@example.org' })).rejects.toThrow(
    'not right',
  );
  const { emailProof } = await checkout.verifyCode({ ...asked, ticket, code });
  const elsewhere = await (await world.addOrg('club')).publishForm();
  await expect(checkout.quote({ ...elsewhere.address, emailProof })).rejects.toThrow('Verify it again');

  world.clock.advance(2 * HOUR_MS);
  await expect(checkout.quote({ ...form.address, emailProof })).rejects.toThrow('Verify it again');
  for (let guess = 2; guess <= 20; guess++)
    await expect(checkout.verifyCode({ ...asked, ticket, code })).rejects.toThrow('has expired');
  await expect(checkout.verifyCode({ ...asked, ticket, code })).rejects.toThrow(
    'Too many codes have been tried',
  );
  for (let count = 2; count <= 5; count++) await checkout.sendCode(asked);
  await expect(checkout.sendCode(asked)).rejects.toThrow('Too many codes have been asked for');
});

test.each([
  ['a card, with a payment today', {}, CARDS.visa, 2],
  [
    'a card, with nothing due today',
    { ...NO_DOWN_PAYMENT, startTiming: 'first_of_next_month' },
    CARDS.visa,
    1,
  ],
  ['a bank account', {}, { bank: BANKS.good }, 2],
])(
  'after the proof, a returning payer can start a plan with %s that they saved before',
  async (_, terms, card, chargeCount) => {
    const { world, form, quote, planId } = await returning(terms, { card });
    await world.chargeOn('2027-01-20');
    const emailProof = await prove(world, form);
    const [{ id: savedMethodId }] = (await quote(emailProof)).savedMethods;
    expect((await quote(undefined)).savedMethods).toEqual([]);

    const input = await world.fillIn(form, { savedMethodId, paymentToken: 'first' });
    await expect(world.anonymous.checkout.submit(input)).rejects.toMatchObject({
      cause: { fields: { savedMethodId: expect.any(String) } },
    });
    const others = {
      emailProof: await prove(world, form, 'bo@example.org'),
      payer: { name: 'Bo', email: 'bo@example.org' },
    };
    await expect(world.anonymous.checkout.submit({ ...input, ...others })).rejects.toMatchObject({
      code: 'BAD_REQUEST',
    });

    const id = await world.enrollOn(form, { emailProof, savedMethodId, paymentToken: 'second' });
    await world.chargeOn('2027-01-29');
    expect([await world.plan(id), world.charged().length]).toMatchObject([
      { status: 'active', paymentMethod: (await world.plan(planId)).paymentMethod },
      chargeCount,
    ]);
  },
);

test('a saved card that the bank has said not to try is not offered, even once its plan has another', async () => {
  const { world, form, quote, planId } = await returning();
  await world.declineNext(planId, 'stolen_card');
  await world.chargeOn('2027-02-10');
  await world.payByLink(world.linkFor(planId));
  expect((await quote(await prove(world, form))).savedMethods).toMatchObject([
    { description: 'Mastercard ending in 4444' },
  ]);
});
