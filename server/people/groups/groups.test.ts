import { expect, test } from 'vitest';
import { templateDraft } from '../../../shared/forms/template-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { saveTemplate } from '../../forms/templates/save-template.ts';
import { inTransaction } from '../../platform/app.ts';
import { startWorld } from '../../testing/world.ts';

const newGroup = async ({ staff }, name = 'Scholarship') => (await staff.groups.save({ name })).id;
const newPerson = async ({ staff }, name, rest = {}) =>
  (await staff.people.create({ name, email: `${name}@example.org`, ...rest })).id;
const namesOf = async ({ staff }, filter = {}) =>
  (await staff.people.list(filter)).rows.map(({ name }) => name);

test('a group is renamed, but not to another’s name, and there is a limit to their number', async () => {
  const world = await startWorld();
  const { groups } = world.staff;
  const id = await newGroup(world, 'staff');
  await groups.save({ id, name: 'Staff' });
  await expect(groups.save({ name: 'STAFF' })).rejects.toThrow(/already a group/);
  expect(await groups.list()).toEqual([{ id, name: 'Staff', memberCount: 0 }]);

  await world.rows(`insert into person_groups (org_id, name) select $1, n from generate_series(3, $2) n`, [
    world.org.id,
    LIMITS.groups,
  ]);
  const outcomes = await Promise.allSettled([newGroup(world, 'One'), newGroup(world, 'Other')]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  await groups.save({ id, name: 'Staff families' });
});

test('a pasted list adds those who are known as they are, and creates the rest, who keep their group on registering', async () => {
  const world = await startWorld();
  const groupId = await newGroup(world);
  await world.enroll();
  const pasted = 'Someone Else <ANN@example.org>\nBo Sample, bo@example.org\ncy@example.org';
  expect(await world.staff.groups.addMembers({ groupId, pasted })).toEqual({ added: 3, created: 2 });
  expect(await world.staff.groups.addMembers({ groupId, pasted })).toEqual({ added: 0, created: 0 });
  expect(await namesOf(world, { groupId })).toEqual(['Ann Sample', 'Bo Sample', 'cy@example.org']);

  await world.enroll({}, { name: 'Cy Sample', email: 'cy@example.org' });
  const [ann] = (await world.staff.people.list()).rows;
  expect(await world.staff.groups.removeMembers({ groupId, personIds: [ann.id] })).toEqual({ changed: 1 });
  expect(await namesOf(world, { groupId })).toEqual(['Bo Sample', 'Cy Sample']);

  const log = await world.rows(
    `select action, details from audit_log where action ~ '^(group|person)' order by action`,
  );
  expect(log.map(({ action }) => action)).toEqual([
    'group.members_added',
    'group.members_removed',
    'group.saved',
    'person.created',
    'person.created',
  ]);
  expect(JSON.stringify(log)).not.toMatch(/Sample|@/);
});

test('a bad line, a list that is too long or a person of another organization adds no one', async () => {
  const world = await startWorld();
  const groupId = await newGroup(world);
  const add = (input) => world.staff.groups.addMembers({ groupId, ...input });
  const listOf = (length) => Array.from({ length }, (_, n) => `${n}@example.org`).join('\n');
  const outsider = await newPerson(await world.addOrg('club'), 'Di');

  await expect(add({})).rejects.toThrow(/at least one/);
  await expect(add({ pasted: 'ann@example.org\nbo@example' })).rejects.toThrow(/Line 2 .*bo@example/);
  await expect(add({ pasted: listOf(LIMITS.pastedPeople + 1) })).rejects.toThrow(/at most 1000/);
  await expect(add({ pasted: 'ann@example.org', personIds: [outsider] })).rejects.toThrow(/not exist/);
  expect(await namesOf(world)).toEqual([]);
  expect(await add({ pasted: listOf(LIMITS.pastedPeople) })).toEqual({ added: 1000, created: 1000 });
});

test('a group cannot be deleted while a template names it, even one that is being saved at that moment', async () => {
  const world = await startWorld();
  const id = await newGroup(world);
  await world.staff.groups.addMembers({ groupId: id, pasted: 'Ann, ann@example.org' });
  const [template] = (await world.publishForm({ name: 'Gentle plan' })).blocks[0].templates;

  const { deletion } = await inTransaction(world.app, async (tx) => {
    await saveTemplate(
      tx,
      { org: world.org, actor: { type: 'operator' } },
      templateDraft.parse({ ...template, groupIds: [id] }),
    );
    const deletion = world.staff.groups.delete({ id }).catch((error) => error.message);
    await expect
      .poll(
        () =>
          world.rows(
            `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
          ),
        { timeout: 10_000 },
      )
      .toHaveLength(1);
    return { deletion };
  });
  expect(await deletion).toMatch(/The template “Gentle plan” \(Camp registration\) is offered to this group/);

  await world.staff.templates.save({ ...template, version: undefined, groupIds: [] });
  await world.staff.groups.delete({ id });
  expect([await world.staff.groups.list(), await namesOf(world)]).toEqual([[], ['Ann']]);
});

test('switching someone off leaves their running plan to be collected', async () => {
  const world = await startWorld();
  const personIds = [
    (await world.plan(await world.enroll())).personId,
    await newPerson(world, 'Bo', { paymentPlanEnabled: true }),
  ];
  await expect(newPerson(world, 'ANN')).rejects.toThrow('Ann Sample already has this address.');
  expect(await world.staff.people.setPlansEnabled({ personIds, enabled: true })).toEqual({ changed: 1 });
  expect((await world.staff.people.list({ paymentPlanEnabled: true })).rows).toMatchObject([
    {
      name: 'Ann Sample',
      openPlanCount: 1,
      nextPaymentDate: '2027-02-10',
      accounts: [{ balanceCents: 110_000 }],
    },
    { name: 'Bo', openPlanCount: 0 },
  ]);

  await world.staff.people.setPlansEnabled({ personIds, enabled: false });
  expect(await namesOf(world, { paymentPlanEnabled: true })).toEqual([]);
  await world.liveUntil('2027-02-10');
  expect(world.charged()).toEqual([10_000, 10_000]);
});

test('a merge keeps the groups and the switch of both, an export has them, and erasing removes them', async () => {
  const world = await startWorld();
  const { groups, people } = world.staff;
  const [keepId, mergeId] = [
    await newPerson(world, 'Ann'),
    await newPerson(world, 'Annie', { paymentPlanEnabled: true }),
  ];
  await groups.addMembers({ groupId: await newGroup(world, 'Alumni'), personIds: [keepId, mergeId] });
  await groups.addMembers({ groupId: await newGroup(world, 'Board'), personIds: [mergeId] });
  await people.merge({ keepId, mergeId });
  const groupId = await newGroup(world, 'Choir');
  await groups.addMembers({ groupId, pasted: 'annie@example.org' });

  expect(JSON.parse((await people.export({ id: keepId })).json)).toMatchObject({
    paymentPlanEnabled: true,
    groups: [{ name: 'Alumni' }, { name: 'Board' }, { name: 'Choir' }],
  });
  expect((await groups.list()).map(({ memberCount }) => memberCount)).toEqual([1, 1, 1]);

  await people.erase({ id: keepId });
  expect(await people.get({ id: keepId })).toMatchObject({ paymentPlanEnabled: false, groups: [] });
  await expect(groups.addMembers({ groupId, personIds: [keepId] })).rejects.toThrow(/erased/);
  await expect(people.setPlansEnabled({ personIds: [keepId], enabled: true })).rejects.toThrow(/erased/);
});
