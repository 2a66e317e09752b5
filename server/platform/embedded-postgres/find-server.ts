import { execFile } from 'node:child_process';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const PID_FILE = 'postmaster.pid';

interface RunningServer {
  port: number;
  ready: boolean;
}

/** Goes on the server's command line. It follows a folder that is moved, and differs for one that is copied. */
export async function serverMark(clusterDir: string): Promise<string> {
  const { dev, ino } = await stat(clusterDir, { bigint: true });
  return `cluster_name=pledgeline-${String(dev)}-${String(ino)}-db`;
}

/** The pid file alone proves nothing: it outlives a crash, and its number may by now be another program's. */
export async function findServer(clusterDir: string): Promise<RunningServer | undefined> {
  const lines = (await readFile(join(clusterDir, PID_FILE), 'utf8').catch(() => '')).split('\n');
  const pid = Number(lines[0]);
  if (!Number.isInteger(pid) || pid <= 0) return undefined;
  if (!(await commandLineOf(pid)).includes(await serverMark(clusterDir))) return undefined;
  return { port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
}

/** Empty when there is no such process. */
async function commandLineOf(pid: number): Promise<string> {
  if (process.platform === 'linux') return readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
  const query = `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}').CommandLine`;
  const run = promisify(execFile);
  const { stdout } = await (process.platform === 'win32'
    ? run('powershell', ['-NoProfile', '-Command', query])
    : run('/bin/sh', ['-c', `/bin/ps -ww -o command= -p ${pid} || true`]));
  return stdout;
}
