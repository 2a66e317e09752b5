import { expect, test } from 'vitest';
import { People } from '../../people/tables.ts';
import { startWorld } from '../../testing/world.ts';
import { newId } from '../ids.ts';
import { insertRows, updateRows } from './write-rows.ts';

async function worldWithAnn() {
  const world = await startWorld();
  const { id } = await world.staff.people.create({
    name: 'Ann Sample',
    email: 'ann@example.org',
    phone: '555 0100',
  });
  const people = () => world.rows('select name, phone from people order by name');
  return { db: world.app.db, people, ann: { ...(await world.app.db.findOneOrFail(People, { id })) } };
}

test('a batch in which one row lacks a column is refused whole, and does not lose the others’ values', async () => {
  const { db, people, ann } = await worldWithAnn();
  const bo = { ...ann, id: newId(), name: 'Bo Sample', email: 'bo@example.org' };
  const { phone: _, ...cy } = { ...ann, id: newId(), name: 'Cy Sample', email: 'cy@example.org' };

  for (const rows of [
    [bo, cy],
    [cy, bo],
  ])
    await expect(insertRows(db, People, rows)).rejects.toThrow('A row for people lacks phone');
  expect(await people()).toHaveLength(1);

  await insertRows(db, People, [bo, { ...cy, phone: null }]);
  expect((await people()).map(({ phone }) => phone)).toEqual(['555 0100', '555 0100', null]);
});

test('an update sets the columns that it is given, and refuses rows that give different ones', async () => {
  const { db, people, ann } = await worldWithAnn();
  const bo = { ...ann, id: newId(), name: 'Bo Sample', email: 'bo@example.org' };
  await insertRows(db, People, [bo]);
  const { orgId } = ann;

  const uneven = [
    { id: ann.id, orgId, name: 'Ann Other' },
    { id: bo.id, orgId, name: 'Bo Other', phone: null },
  ];
  await expect(updateRows(db, People, uneven)).rejects.toThrow('A row for people lacks phone');

  await updateRows(db, People, [uneven[0]]);
  expect(await people()).toEqual([
    { name: 'Ann Other', phone: '555 0100' },
    { name: 'Bo Sample', phone: '555 0100' },
  ]);
});
