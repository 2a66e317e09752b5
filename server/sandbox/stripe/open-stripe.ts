import type { Router } from 'express';
import type { Clock } from '../../platform/clock.ts';
import { createApiRouter } from './api-router.ts';
import { openBooks } from './books.ts';
import { createBrowserRouter } from './browser-router.ts';
import { createControls, type StripeSandbox } from './controls.ts';
import { createFaults } from './faults.ts';
import { createTraffic } from './traffic.ts';

interface StripeStandIn {
  api: Router;
  browser: Router;
  controls: StripeSandbox;
  close(): void;
}

export function openStripe(clock: Clock, dataDir: string | null): StripeStandIn {
  const books = openBooks(clock, dataDir);
  const faults = createFaults();
  const traffic = createTraffic();
  return {
    api: createApiRouter(books, faults, traffic),
    browser: createBrowserRouter(books),
    controls: createControls(books, faults, traffic),
    close: () => {
      traffic.close();
      books.close();
    },
  };
}
