import type { Config } from '../platform/config.ts';
import { goCardlessProvider } from './gocardless/gocardless-provider.ts';
import type { Provider } from './provider.ts';
import { stripeProvider } from './stripe/stripe-provider.ts';

const REGISTRY: ((config: Config) => Provider)[] = [stripeProvider, goCardlessProvider];

/** For `app.providers`. Throws if a provider's own setting is wrong. */
export function declareProviders(config: Config): Provider[] {
  return REGISTRY.map((declare) => declare(config));
}
