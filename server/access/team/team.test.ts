import { expect, test } from 'vitest';
import { DAY_MS } from '../../platform/clock.ts';
import { PASSWORD } from '../../testing/open-world.ts';
import { startWeb } from '../../testing/web.ts';
import { startWorld } from '../../testing/world.ts';

const invitationIn = async (world) => ({
  token: /\/invitation\/(\S+)/.exec((await world.mail('Join')).at(-1).text)[1],
});

test('an invitation comes by mail, works once, and gives exactly its role', async () => {
  const web = await startWeb();
  await web.staff.team.invite({ email: 'New@example.org', role: 'viewer' });
  const link = await invitationIn(web);
  expect(await web.anonymous.invitation.get(link)).toMatchObject({ roleName: 'Viewer', hasAccount: false });
  await expect(web.anonymous.invitation.accept(link)).rejects.toThrow('Enter your name.');

  await web.anonymous.invitation.accept({ ...link, name: 'New Sample', password: PASSWORD });
  await expect(
    web.anonymous.invitation.accept({ ...link, name: 'Eve', password: 'another password' }),
  ).rejects.toThrow(/has been used/);
  const cookie = web.cookieOf(await web.signIn(PASSWORD, 'new@example.org'));
  expect([
    (await web.post('/trpc/plans.list', {}, { cookie })).status,
    (await web.post('/trpc/funds.save', { name: 'A' }, { cookie })).status,
  ]).toEqual([200, 403]);
});

test.each([
  [
    'revoked',
    async (world) => world.staff.team.revokeInvitation((await world.staff.team.get()).invitations[0]),
  ],
  ['replaced', (world) => world.staff.team.invite({ email: 'new@example.org', role: 'viewer' })],
  ['a week old', (world) => world.clock.advance(7 * DAY_MS)],
])('an invitation that is %s no longer works', async (_, act) => {
  const world = await startWorld();
  await world.staff.team.invite({ email: 'new@example.org', role: 'admin' });
  const link = await invitationIn(world);
  await act(world);
  await expect(world.anonymous.invitation.get(link)).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

test('someone in two organizations keeps their password, and has a role in each', async () => {
  const web = await startWeb();
  await web.allowSignIn();
  const club = await web.addOrg('club');
  await club.staff.team.invite({ email: web.admin.email, role: 'viewer' });
  await web.anonymous.invitation.accept({
    ...(await invitationIn(web)),
    name: 'Eve',
    password: 'another password',
  });

  const cookie = web.cookieOf(await web.signIn());
  const save = async (orgId) =>
    (await web.post('/trpc/funds.save', { name: 'A' }, { cookie, 'x-org-id': orgId })).status;
  expect([
    await save(web.org.id),
    await save(club.org.id),
    await save((await web.addOrg('other')).org.id),
  ]).toEqual([200, 403, 403]);
});

test('the last admin cannot be removed or demoted, even by two admins at once', async () => {
  const world = await startWorld();
  await expect(world.staff.team.changeRole({ userId: world.admin.id, role: 'finance' })).rejects.toThrow(
    /last admin/,
  );

  const other = await world.addMember('admin');
  await Promise.allSettled([
    world.staff.team.remove({ userId: other.user.id }),
    other.api.team.remove({ userId: world.admin.id }),
  ]);
  expect(await world.rows('select role from memberships')).toEqual([{ role: 'admin' }]);
});

test('a custom role allows what it lists, and managing staff does not let it grant more than it has', async () => {
  const world = await startWorld();
  const role = await world.staff.team.saveRole({
    name: 'Registrar',
    permissions: ['payment_plans.view', 'payment_plans.edit', 'staff.manage'],
  });
  const { api, user } = await world.addMember(role.id);
  const planId = await world.enroll();

  await api.plans.skip({ planId, how: 'move_to_end' });
  expect((await api.plans.actions({ planId })).available).toEqual([
    'pause',
    'changeNextDate',
    'postpone',
    'skip',
    'respread',
  ]);
  for (const overreach of [
    () => api.plans.skip({ planId, how: 'forgive' }),
    () => api.plans.cancel({ planId, note: 'No' }),
    () => api.team.changeRole({ userId: user.id, role: 'admin' }),
    () => api.team.invite({ email: 'friend@example.org', role: 'finance' }),
    () => api.team.saveRole({ id: role.id, name: 'Registrar', permissions: ['payments.refund'] }),
    () => api.team.remove({ userId: world.admin.id }),
  ]) {
    await expect(overreach()).rejects.toMatchObject({ code: 'FORBIDDEN' });
  }
  await expect(world.staff.team.deleteRole(role)).rejects.toThrow(/Someone has this role/);
});

async function invitedByRegistrar() {
  const world = await startWorld();
  const save = (name, permissions, id = undefined) => world.staff.team.saveRole({ id, name, permissions });
  const registrar = await save('Registrar', ['people.view', 'staff.manage']);
  const greeter = await save('Greeter', ['people.view']);
  const { api, user } = await world.addMember(registrar.id);
  await api.team.invite({ email: 'new@example.org', role: greeter.id });
  const link = await invitationIn(world);
  await world.staff.team.invite({ email: 'other@example.org', role: 'viewer' });
  const accept = () => world.anonymous.invitation.accept({ ...link, name: 'New Sample', password: PASSWORD });
  return { world, team: world.staff.team, userId: user.id, save, registrar, greeter, accept };
}

test.each([
  ['is removed', ({ team, userId }) => team.remove({ userId })],
  ['may no longer invite', ({ team, userId }) => team.changeRole({ userId, role: 'finance' })],
  [
    'loses a permission that it grants',
    ({ save, registrar }) => save('Registrar', ['staff.manage'], registrar.id),
  ],
  [
    'lacks a permission that its role gains',
    ({ save, greeter }) => save('Greeter', ['people.erase'], greeter.id),
  ],
])('an invitation is revoked when its sender %s', async (_, act) => {
  const scene = await invitedByRegistrar();
  await act(scene);
  await expect(scene.accept()).rejects.toMatchObject({ code: 'NOT_FOUND' });
  expect((await scene.team.get()).invitations).toMatchObject([{ email: 'other@example.org' }]);
});

test('an invitation that is still listed is refused if its sender has gone', async () => {
  const { world, userId, accept } = await invitedByRegistrar();
  await world.rows('delete from memberships where user_id = $1', [userId]);
  await expect(accept()).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

test('an invitation outlasts its sender’s promotion', async () => {
  const { team, userId, accept } = await invitedByRegistrar();
  await team.changeRole({ userId, role: 'admin' });
  await accept();
  expect((await team.get()).members).toContainEqual(expect.objectContaining({ email: 'new@example.org' }));
});
