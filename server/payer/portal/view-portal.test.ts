import { expect, test } from 'vitest';
import { DAY_MS } from '../../platform/clock.ts';
import { CARDS } from '../../testing/actors.ts';
import { startWorld } from '../../testing/world.ts';

const tokenIn = ({ text }) => /\/portal\/camp\/(\S+)/.exec(text)?.[1];

test('every e-mail to a payer links to their portal, and none to staff does', async () => {
  const world = await startWorld();
  await world.declineNext(await world.enroll(), 'stolen_card');
  await world.chargeOn('2027-02-10');
  const mail = await world.mail();
  const linked = mail.filter(tokenIn);
  expect([
    linked.length,
    mail.length - linked.length,
    linked.filter(({ subject }) => subject.includes('stopped')),
  ]).toEqual([3, 1, []]);
  expect((await world.anonymous.portal.get({ token: tokenIn(linked[0]) })).plans).toMatchObject([
    { name: 'Summer camp', remainingAmountCents: 110_000 },
  ]);
});

test('asking for a link answers a stranger exactly as it does a payer, and is limited', async () => {
  const world = await startWorld();
  await world.enroll();
  const ask = (email) => world.anonymous.portal.requestLink({ orgSlug: 'camp', email });
  expect(await ask('nobody@example.org')).toEqual(await ask('Ann@Example.org'));
  expect((await world.mail('Your link')).map((each) => Boolean(tokenIn(each))).sort()).toEqual([false, true]);

  for (const email of ['nobody@example.org', 'ann@example.org']) {
    for (let count = 2; count <= 5; count++) await ask(email);
    await expect(ask(email)).rejects.toMatchObject({ code: 'TOO_MANY_REQUESTS' });
  }
});

test('a link opens only its own person’s records, and ends after a week, a change of address or an erasure', async () => {
  const world = await startWorld();
  const [ann, bo] = [
    await world.plan(await world.give()),
    await world.plan(await world.give({}, { email: 'bo@example.org', card: CARDS.mastercard })),
  ];
  const { portal } = world.anonymous;
  const [token, bos] = [await world.portalToken(), await world.portalToken('bo@example.org')];
  const view = await portal.get({ token });
  expect([view.plans.length, view.contributions.length, view.methods.length]).toEqual([1, 1, 1]);
  await expect(portal.preview({ token, planId: bo.id, change: { type: 'cancel' } })).rejects.toMatchObject({
    code: 'NOT_FOUND',
  });
  await expect(portal.removeMethod({ token: bos, methodId: view.methods[0].id })).rejects.toMatchObject({
    code: 'NOT_FOUND',
  });

  const refused = (each) =>
    expect(portal.get({ token: each })).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
  await refused(world.linkFor(ann.id));
  await world.staff.people.update({ id: ann.personId, name: 'Ann', email: 'ann@example.com' });
  await refused(token);
  await world.staff.people.erase({ id: bo.personId });
  await refused(bos);
  const fresh = await world.portalToken('ann@example.com');
  world.clock.advance(7 * DAY_MS);
  await refused(fresh);
});

test('an address that staff merge into a person is told, and opens nothing of that person’s', async () => {
  const world = await startWorld();
  const [ann, bo] = [
    await world.plan(await world.give()),
    await world.plan(await world.give({}, { email: 'bo@example.org' })),
  ];
  const token = await world.portalToken('bo@example.org');
  await world.staff.people.merge({ keepId: ann.personId, mergeId: bo.personId });

  await expect(world.anonymous.portal.get({ token })).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
  await world.anonymous.portal.requestLink({ orgSlug: 'camp', email: 'bo@example.org' });
  expect([(await world.mail('Your link')).map(tokenIn), (await world.mail(/address/)).length]).toEqual([
    [undefined],
    1,
  ]);
});
