import { spawn } from 'node:child_process';
import { join } from 'node:path';
import type { Account } from './account.ts';

interface ProgramRun {
  /** The folder that holds PostgreSQL's `bin`, `lib` and `share`. */
  home: string;
  program: 'initdb' | 'pg_ctl' | 'postgres';
  args: string[];
  clusterDir: string;
  account: Account | undefined;
  input?: string;
}

/** Runs one of PostgreSQL's programs on a cluster, and fails with whatever it complained of. */
export function runProgram({ home, program, args, clusterDir, account, input }: ProgramRun): Promise<void> {
  // The child enters the folder while it is still root, and this name reaches it without crossing private parents.
  const pgData = account && process.platform === 'linux' ? '/proc/self/cwd' : clusterDir;
  const child = spawn(join(home, 'bin', program), args, {
    ...account,
    cwd: clusterDir,
    // Neither our secrets nor the operator's PG* variables and locale belong in the server's environment.
    env: { PATH: process.env.PATH, PGDATA: pgData, LC_ALL: 'C', TZ: 'UTC' },
    // Ctrl-C goes to the terminal's whole process group, and the database must outlast our own shutdown.
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'pipe'],
  });

  return new Promise((resolve, reject) => {
    let complaint = '';
    child.on('error', reject);
    child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
    // A program that ends without reading its input says why through its exit status.
    child.stdin.on('error', () => undefined).end(input);
    child.on('exit', (status) => {
      if (status !== 0) return;
      // On Windows the server inherits this pipe and would hold it open.
      child.stderr.destroy();
      resolve();
    });
    child.on('close', (status, signal) => {
      if (status !== 0)
        reject(new Error(complaint.trim() || `${program} ended with ${String(signal ?? status)}`));
    });
  });
}
