import { readdir } from 'node:fs/promises';
import { expect, onTestFinished, test } from 'vitest';
import { createSecrets } from '../../platform/secrets.ts';
import { connectSmtp } from '../../platform/smtp.ts';
import { runCli, scratchFolder } from '../../testing/processes.ts';
import { startWeb } from '../../testing/web.ts';
import { examineInstallation } from './examine-installation.ts';

test('each fault of an installation is named, with its remedy', async () => {
  const world = await startWeb();
  await world.enroll();
  await world.mail();
  const config = { ...world.app.config, frontendUrl: world.url };
  const found = async (level: string, changes = {}) => {
    const lines = [];
    for await (const each of examineInstallation({ ...world.app, config, ...changes }))
      if (each.level === level) lines.push(`${each.subject}: ${each.message}`);
    return lines;
  };
  // The tests' server does not wait for its disk.
  const noFsync = 'Database: Turn on fsync, or a crash can lose the record of a payment.';
  expect(await found('problem')).toEqual([noFsync]);
  expect(await found('ok')).toContain(`Address: ${world.url} answers.`);

  expect(await found('problem', { secrets: createSecrets('some other long secret'), smtp: null })).toEqual([
    noFsync,
    expect.stringContaining('SMTP_URL is not set'),
    expect.stringContaining('APP_SECRET does not open payment provider keys (2)'),
    'camp: Its Stripe key cannot be read with this APP_SECRET.',
  ]);

  world.goTo('2027-02-11');
  world.sandbox.stripe.revokeKey(world.keys.secretKey);
  await world.rows('update installation set restored_from = now()');
  expect(await found('problem', { smtp: connectSmtp('smtp://127.0.0.1:9') })).toEqual([
    noFsync,
    expect.stringContaining('SMTP_URL cannot be used: connect ECONNREFUSED'),
    expect.stringContaining('pledgeline confirm'),
    'camp: Stripe does not accept its key. Enter a new one in Settings.',
    expect.stringContaining('should have been charged before today: 1.'),
  ]);

  await world.rows('delete from schema_migrations where id = (select max(id) from schema_migrations)');
  expect(await found('problem')).toEqual([noFsync, expect.stringContaining('Migrations still to apply: 1.')]);
});

test('in the wrong folder, the doctor says so, exits 1 and creates nothing', async () => {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const { code, stdout } = await runCli(['doctor', '--json'], { DATA_DIR: folder });
  expect([code, JSON.parse(stdout).findings, await readdir(folder)]).toEqual([
    1,
    [{ level: 'problem', subject: 'Settings', message: expect.stringContaining('holds no database') }],
    [],
  ]);
});
