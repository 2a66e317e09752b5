import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { expect, test } from 'vitest';
import { HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { CARDS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';
import { judgeTry } from './judge-try.ts';

async function solved({ challenge: text }) {
  const challenge = JSON.parse(text);
  return JSON.stringify({ challenge, solution: await solveChallenge({ challenge, deriveKey }) });
}

const tryCard = async (world, form, number, card = CARDS.declined) =>
  world
    .apiFor(null, `198.51.${number >> 8}.${number & 255}`)
    .checkout.submit(await world.fillIn(form, { card, email: `bot${number}@example.org` }));

test('400 cards in five minutes, from ever new addresses, are stopped after five; staff are told; a real payer gets through', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  const results = [];
  for (let number = 0; number < 400; number += 1) {
    results.push((await tryCard(world, form, number)).status);
    world.clock.advance(0.75 * SECOND_MS);
  }

  expect(results).toEqual([...Array(5).fill('declined'), ...Array(395).fill('challenge')]);
  expect(world.intents()).toHaveLength(5);
  expect(await world.attention()).toMatchObject([
    { kind: 'card_testing', detail: 'On “Camp registration”.' },
  ]);
  expect(await world.mail('Needs attention')).toMatchObject([{ to: world.admin.email }]);

  const input = await world.fillIn(form);
  const proof = await solved(await world.anonymous.checkout.submit(input));
  const otherCard = await world.fillIn(form);
  expect((await world.anonymous.checkout.submit({ ...otherCard, proof })).status).toBe('challenge');
  expect((await world.anonymous.checkout.submit({ ...input, proof: '{"challenge":1}' })).status).toBe(
    'challenge',
  );
  expect((await world.anonymous.checkout.submit({ ...input, proof })).status).toBe('completed');

  world.clock.advance(HOUR_MS);
  expect((await tryCard(world, form, 1, CARDS.visa)).status).toBe('completed');
});

test('a burst cannot outrun the count', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  world.sandbox.stripe.setLatencyMs(300);
  await Promise.all(Array.from({ length: 90 }, (_, number) => tryCard(world, form, number)));
  expect(world.intents().length).toBeLessThanOrEqual(50);
});

test('forty parents on one school’s Wi-Fi all get through at once, unchallenged', async () => {
  const world = await startWorld();
  const form = await world.publishForm();
  for (const number of [1, 2, 3])
    await world.anonymous.checkout.submit(
      await world.fillIn(form, { card: CARDS.declined, email: `parent${number}@example.org` }),
    );
  await Promise.all(
    Array.from({ length: 40 }, (_, number) => world.enrollOn(form, { email: `parent${number}@example.org` })),
  );
  expect(world.charged()).toHaveLength(40);
});

test('a pay link is guarded too, and shuts after ten declines even for someone who solves the puzzles', async () => {
  const world = await startWorld();
  const token = world.linkFor(await world.enroll());
  const tryOnLink = async () => {
    const input = await world.fillInLink(token, { card: CARDS.declined });
    const first = await world.anonymous.payLink.pay(input);
    if (first.status === 'challenge')
      await world.anonymous.payLink.pay({ ...input, proof: await solved(first) });
    return first.status;
  };
  const results = [];
  for (let count = 0; count < 10; count += 1) results.push(await tryOnLink());

  expect(results).toEqual([...Array(5).fill('declined'), ...Array(5).fill('challenge')]);
  await expect(tryOnLink()).rejects.toMatchObject({ code: 'TOO_MANY_REQUESTS' });
});

test.each([
  [{ declinedFromIp: 5 }, { isRefused: false, level: 1 }],
  [{ declinedFromIp: 25 }, { isRefused: true }],
  [{ declinedAtEntry: 40 }, { isRefused: false, level: 3 }],
  [{ declinedAtEntry: 9999 }, { isRefused: false, level: 5 }],
])('%o is judged %o', (tries, judgment) => {
  expect(
    judgeTry({
      declinedAtEntry: 0,
      unprovenAtEntry: 0,
      declinedFromIp: 0,
      declinedForEmail: 0,
      ...tries,
    }),
  ).toMatchObject(judgment);
});
