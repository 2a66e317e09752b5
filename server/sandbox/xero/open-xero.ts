import { Router } from 'express';
import type { Clock } from '../../platform/clock.ts';
import { createApiRouter } from './api-router.ts';
import { type Books, createTenant, openBooks } from './store.ts';
import { consent, createIdentityRouter, signIn } from './identity-router.ts';
import { createNetwork, type Network } from './network.ts';
import { createPagesRouter } from './pages-router.ts';

/** What tests can do that Xero's API cannot: play the user, the bookkeeper and the network. */
export interface XeroSandbox extends Pick<Network, 'setWeather' | 'listen'> {
  books: Books;
  createTenant(name: string, currencies?: string[]): string;
  /** Allows these tenants at the address that Pledgeline gave, and returns the address that leads back. */
  consent(authorizeUrl: string, tenantIds: string[]): string;
}

export function openXero(
  clock: Clock,
  dataDir: string | null,
): { routes: Router; controls: XeroSandbox; close(): void } {
  const books = openBooks(clock, dataDir);
  if (books.all('tenants').length === 0)
    for (const name of ['Sample Books', 'Sample Trading Company']) createTenant(books, name);
  const network = createNetwork();
  return {
    routes: Router().use(
      createApiRouter(books, network),
      createIdentityRouter(books, network),
      createPagesRouter(books),
    ),
    controls: {
      ...network,
      books,
      createTenant: (name, currencies) => createTenant(books, name, currencies),
      consent: (url, tenantIds) =>
        consent(books, signIn.parse(Object.fromEntries(new URL(url).searchParams)), tenantIds),
    },
    close: () => books.close(),
  };
}
