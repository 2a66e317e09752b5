import { Router } from 'express';
import type { Clock } from '../../platform/clock.ts';
import { createApiRouter } from './api-router.ts';
import { consent, createIdentityRouter, signIn } from './identity-router.ts';
import { createNetwork, type Network } from './network.ts';
import { createPagesRouter } from './pages-router.ts';
import { type Store, createTenant, openStore } from './store.ts';

/** What tests can do that Xero's API cannot: play the user, the bookkeeper and the network. */
export interface XeroSandbox extends Pick<Network, 'setWeather' | 'listen'> {
  store: Store;
  createTenant(name: string, currencies?: string[]): string;
  /** Allows these tenants at the address that Pledgeline gave, and returns the address that leads back. */
  consent(authorizeUrl: string, tenantIds: string[]): string;
}

export function openXero(
  clock: Clock,
  dataDir: string | null,
): { routes: Router; controls: XeroSandbox; close(): void } {
  const store = openStore(clock, dataDir);
  if (store.all('tenants').length === 0)
    for (const name of ['Sample Books', 'Sample Trading Company']) createTenant(store, name);
  const network = createNetwork();
  return {
    routes: Router().use(
      createApiRouter(store, network),
      createIdentityRouter(store, network),
      createPagesRouter(store),
    ),
    controls: {
      ...network,
      store,
      createTenant: (name, currencies) => createTenant(store, name, currencies),
      consent: (url, tenantIds) =>
        consent(store, signIn.parse(Object.fromEntries(new URL(url).searchParams)), tenantIds),
    },
    close: () => store.close(),
  };
}
