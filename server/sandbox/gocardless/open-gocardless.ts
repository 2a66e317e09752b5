import { Router } from 'express';
import type { Clock } from '../../platform/clock.ts';
import { createFaults } from '../stripe/api/faults.ts';
import { createApiRouter } from './api-router.ts';
import { openBooks } from './store.ts';
import { createControls, type GoCardlessSandbox } from './controls.ts';
import { createFlowRouter } from './flow-router.ts';

export function openGoCardless(
  clock: Clock,
  dataDir: string | null,
  origin: () => string,
): { routes: Router; controls: GoCardlessSandbox; close(): void } {
  const books = openBooks(clock, dataDir, origin);
  const faults = createFaults();
  const controls = createControls(books, faults);
  const routes = Router().use(createApiRouter(books, faults), createFlowRouter(books, controls));
  return { routes, controls, close: () => books.close() };
}
