import type { Router } from 'express';
import type { Clock } from '../../platform/clock.ts';
import { createApiRouter } from './api/api-router.ts';
import { createFaults } from './api/faults.ts';
import { createRateLimit } from './api/rate-limit.ts';
import { createTraffic } from './api/traffic.ts';
import { createBrowserRouter } from './browser/browser-router.ts';
import { createMicrodepositRouter } from './browser/microdeposit-router.ts';
import type { StripeSandbox } from './controls.ts';
import { createCourier } from './courier.ts';
import { createControls } from './create-controls.ts';
import { openStore } from './store.ts';

interface StripeStandIn {
  api: Router;
  browser: Router;
  hostedPages: Router;
  controls: StripeSandbox;
  close(): void;
}

export function openStripe(clock: Clock, dataDir: string | null, origin: () => string): StripeStandIn {
  const store = openStore(clock, dataDir, origin);
  const faults = createFaults();
  const traffic = createTraffic();
  const rateLimit = createRateLimit();
  const courier = createCourier(store);
  return {
    api: createApiRouter(store, faults, traffic, rateLimit),
    browser: createBrowserRouter(store),
    hostedPages: createMicrodepositRouter(store),
    controls: createControls({ store, faults, traffic, rateLimit, courier }),
    close: () => {
      traffic.close();
      courier.close();
      store.close();
    },
  };
}
