import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import {
  appendFile,
  cp,
  mkdir,
  mkdtemp,
  readdir,
  readFile,
  rm,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { joinEmbeddedPostgres } from './join-embedded-postgres.ts';

type Member = Awaited<ReturnType<typeof joinEmbeddedPostgres>>;

let privateFolder: string;
let dataDir: string;
let members: Member[];

beforeEach(async () => {
  privateFolder = await mkdtemp(join(tmpdir(), 'pledgeline embedded '));
  dataDir = join(privateFolder, 'data');
  members = [];
});

afterEach(async () => {
  await Promise.all(members.map((member) => member.leave()));
  await rm(privateFolder, { recursive: true, force: true });
}, 120_000);

async function joinHere(dir = dataDir): Promise<Member> {
  const member = await joinEmbeddedPostgres(dir);
  members.push(member);
  return member;
}

async function joinFromAnotherProcess() {
  const script = `
    import { joinEmbeddedPostgres } from '${new URL('join-embedded-postgres.ts', import.meta.url).href}';
    console.log((await joinEmbeddedPostgres(process.argv[1])).url);`;
  const child = spawn(process.execPath, ['--import=tsx', '--input-type=module', '--eval', script, dataDir], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(child.stdout, 'data');
  return { child, url: String(line).trim() };
}

async function query(url: string, sql: string): Promise<unknown[]> {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

const recordGift = (url: string) => query(url, 'CREATE TABLE gifts AS SELECT 2500 AS cents');
const gifts = (url: string) => query(url, 'SELECT cents FROM gifts');
const pidFile = () => join(dataDir, 'postgres', 'postmaster.pid');
const modeOf = async (path: string) => (await stat(path)).mode & 0o777;

describe('the embedded database', { timeout: 120_000 }, () => {
  test('is private, durable and the same on every machine, even under a 0700 folder', async () => {
    const { url } = await joinHere();

    const settings = `SELECT current_database() AS name, lower('ÉÑ') AS lowered, current_setting('fsync') AS fsync,
      current_setting('listen_addresses') AS listens, current_setting('unix_socket_directories') AS sockets`;
    expect(await query(url, settings)).toEqual([
      { name: 'pledgeline', lowered: 'éñ', fsync: 'on', listens: '127.0.0.1', sockets: '' },
    ]);
    await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT')).rejects.toMatchObject({ code: '28P01' });
    expect(await modeOf(privateFolder)).toBe(0o700);
    expect(await modeOf(dataDir)).toBe(0o700);
    expect(await modeOf(join(dataDir, 'postgres-password'))).toBe(0o600);
  });

  test('is shared by all who start at once, and stopped by the last to leave', async () => {
    const [first, second, third] = await Promise.all([joinHere(), joinHere(), joinHere()]);
    expect([second.url, third.url]).toEqual([first.url, first.url]);

    await first.leave();
    await recordGift(second.url);
    await Promise.all([second.leave(), third.leave()]);

    expect(existsSync(pidFile())).toBe(false);
    expect(await gifts((await joinHere()).url)).toEqual([{ cents: 2500 }]);
  });

  test('stays up for another process, and stops waiting for it once it is killed', async () => {
    const other = await joinFromAnotherProcess();
    try {
      await (await joinHere()).leave();
      await recordGift(other.url);
    } finally {
      other.child.kill('SIGKILL');
      await once(other.child, 'exit');
    }

    const next = await joinHere();
    expect(await gifts(next.url)).toEqual([{ cents: 2500 }]);
    await next.leave();
    expect(existsSync(pidFile())).toBe(false);
  });

  test("recovers its data after a crash, even when the server's pid now belongs to another program", async () => {
    await recordGift((await joinHere()).url);
    const [pid, ...rest] = (await readFile(pidFile(), 'utf8')).split('\n');
    process.kill(Number(pid), 'SIGKILL');
    await writeFile(pidFile(), [process.pid, ...rest].join('\n'));

    expect(await gifts((await joinHere()).url)).toEqual([{ cents: 2500 }]);
  });

  test('runs a copied data folder on a server of its own', async () => {
    const first = await joinHere();
    await recordGift(first.url);
    await first.leave();
    const copyDir = join(privateFolder, 'copy');
    await cp(dataDir, copyDir, { recursive: true });
    const original = await joinHere();
    await cp(pidFile(), join(copyDir, 'postgres', 'postmaster.pid'));

    const copy = await joinHere(copyDir);

    expect(copy.url).not.toBe(original.url);
    expect(await gifts(copy.url)).toEqual([{ cents: 2500 }]);
  });

  test('starts afresh when its first start was interrupted', async () => {
    await mkdir(join(dataDir, 'postgres-draft-abc123', 'base'), { recursive: true });
    await writeFile(join(dataDir, 'postgres-password'), 'half-writ');
    await mkdir(join(dataDir, 'postgres.lock'));
    await utimes(join(dataDir, 'postgres.lock'), 0, 0);

    await recordGift((await joinHere()).url);

    expect((await readdir(dataDir)).sort()).toEqual(['postgres', 'postgres-password']);
  });

  test("gives PostgreSQL's own reason when it will not start", async () => {
    await (await joinHere()).leave();
    await appendFile(join(dataDir, 'postgres', 'postgresql.conf'), 'shared_buffers = plenty\n');

    await expect(joinHere()).rejects.toMatchObject({
      name: 'AppError',
      message: expect.stringContaining('shared_buffers'),
    });
  });

  test('names DATA_DIR when the folder cannot be made', async () => {
    await writeFile(dataDir, '');

    await expect(joinHere()).rejects.toThrow('Set DATA_DIR');
  });
});
