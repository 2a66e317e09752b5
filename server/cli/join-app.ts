import type { App } from '../platform/app.ts';
import { type MovableClock, movableClock } from '../platform/clock.ts';
import { type Config, readConfig } from '../platform/config.ts';
import { runningDemo } from '../sandbox/demo/demo-state.ts';
import type { Lifetime } from './lifetime.ts';
import { openApp } from './open-app.ts';
import { showProgress } from './show-progress.ts';

/** Beside a running demo, a command shares the demo's sandbox, URL and clock. */
export async function commandSettings(): Promise<{ config: Config; clock: MovableClock }> {
  const own = readConfig(process.env);
  const demo = await runningDemo(own);
  const config = demo ? readConfig({ ...demo.environment, ...process.env }) : own;
  return { config, clock: movableClock(demo?.clockOffsetMs) };
}

/** The app for a command that ends by itself. */
export async function joinApp(lifetime: Lifetime): Promise<App & { clock: MovableClock }> {
  const { config, clock } = await commandSettings();
  return { ...(await openApp(lifetime, config, clock)), clock, progress: showProgress() };
}
