import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import type { Config } from '../../platform/config.ts';

const demoState = z.object({
  password: z.string(),
  clockOffsetMs: z.number(),
  /** Set while the demo runs, for the commands that are run beside it. */
  running: z.object({ pid: z.int(), environment: z.record(z.string(), z.string()) }).nullable(),
});
export type DemoState = z.output<typeof demoState>;

export function sandboxDir({ dataDir }: Config): string {
  return path.join(dataDir, 'sandbox');
}

function stateFile(config: Config): string {
  return path.join(sandboxDir(config), 'demo.json');
}

export async function readDemoState(config: Config): Promise<DemoState | null> {
  const text = await readFile(stateFile(config), 'utf8').catch(() => null);
  return text === null ? null : demoState.parse(JSON.parse(text));
}

export async function writeDemoState(config: Config, state: DemoState): Promise<void> {
  const file = stateFile(config);
  await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
  await writeFile(`${file}.new`, JSON.stringify(state), { mode: 0o600 });
  await rename(`${file}.new`, file);
}

export async function runningDemo(
  config: Config,
): Promise<{ clockOffsetMs: number; environment: Record<string, string> } | null> {
  const state = await readDemoState(config);
  if (!state?.running) return null;
  try {
    // Signal 0 only asks whether the process exists. An earlier run in a container may have had our own id.
    if (state.running.pid === process.pid) return null;
    process.kill(state.running.pid, 0);
  } catch {
    return null;
  }
  return { clockOffsetMs: state.clockOffsetMs, environment: state.running.environment };
}
