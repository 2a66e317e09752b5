import type { App } from '../platform/app.ts';
import { type MovableClock, movableClock } from '../platform/clock.ts';
import { readConfig } from '../platform/config.ts';
import { runningDemo } from '../sandbox/demo/demo-state.ts';
import type { Lifetime } from './lifetime.ts';
import { openApp } from './open-app.ts';

/** The app for a short command. Beside a running demo it shares the demo's sandbox, address and clock. */
export async function joinApp(lifetime: Lifetime): Promise<App & { clock: MovableClock }> {
  const own = readConfig(process.env);
  const demo = await runningDemo(own);
  const clock = movableClock(demo?.clockOffsetMs);
  const config = demo ? readConfig({ ...demo.environment, ...process.env }) : own;
  return { ...(await openApp(lifetime, config, clock)), clock };
}
