import { Router } from 'express';
import type { Clock } from '../../platform/clock.ts';
import { createFaults } from '../stripe/api/faults.ts';
import { createApiRouter } from './api-router.ts';
import { createControls, type GoCardlessSandbox } from './controls.ts';
import { createFlowRouter } from './flow-router.ts';
import { openStore } from './store.ts';

export function openGoCardless(
  clock: Clock,
  dataDir: string | null,
  origin: () => string,
): { routes: Router; controls: GoCardlessSandbox; close(): void } {
  const store = openStore(clock, dataDir, origin);
  const faults = createFaults();
  const controls = createControls(store, faults);
  const routes = Router().use(createApiRouter(store, faults), createFlowRouter(store, controls));
  return { routes, controls, close: () => store.close() };
}
