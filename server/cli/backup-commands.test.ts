// These run the built command, which `npm test` builds first.
import { readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/processes.ts';
import { startWorld } from '../testing/world.ts';

async function newFolder() {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  return folder;
}

test('an external database moves to an embedded one and back, and the operator is told what to do', async () => {
  const world = await startWorld();
  await world.enroll();
  const external = { ...world.env, DATA_DIR: await newFolder() };
  const embedded = { DATA_DIR: await newFolder() };
  const file = path.join(external.DATA_DIR, 'camp.backup');
  const secretFile = path.join(embedded.DATA_DIR, 'app-secret');

  const backup = await runCli(['backup', file], external);
  expect(backup).toMatchObject({ code: 0, stderr: '' });
  expect(backup.stdout).toMatch(/Backed up 1 organization to .*Keep APP_SECRET too/s);

  const moved = await runCli(['restore', file], embedded);
  expect(moved.code).toBe(0);
  expect(moved.stdout).toMatch(/^Restored .*on hold.*cancellations.*pledgeline confirm/s);
  expect(moved.stderr).toContain(`${secretFile} cannot read the restored gateway keys`);
  expect(moved.stderr).toContain('pledgeline org connect stripe --org camp');
  expect((await runCli(['backup', file], embedded)).stdout).toContain(`Keep ${secretFile} too`);

  await world.enroll({}, { email: 'bo@example.org' });
  const back = await runCli(['restore', file], external);
  expect(back).toMatchObject({ code: 0, stderr: '' });
  expect(back.stdout).toContain(path.join(external.DATA_DIR, 'before-restore-'));
  expect(await world.rows('select donor_email from payment_plans')).toEqual([
    { donor_email: 'ann@example.org' },
  ]);
});

test('a file that is no backup is refused before any database is opened', async () => {
  const folder = await newFolder();
  await writeFile(path.join(folder, 'gifts.csv'), 'name,amount\n');
  const { code, stderr } = await runCli(['restore', 'gifts.csv'], { DATA_DIR: folder });
  expect(code).toBe(1);
  expect(stderr).toMatch(/gifts\.csv is not a Pledgeline backup\.\n$/);
  expect(await readdir(folder)).toEqual(['gifts.csv']);
});
