import { z } from 'zod';
import { providerNamed } from '../gateways/find-provider.ts';
import type { Provider } from '../gateways/provider.ts';
import type { App } from '../platform/app.ts';
import { parseInput } from './trpc.ts';

/** The provider that an input names. Any other name is refused as bad input. */
export function registeredProvider(app: App, input: { provider: string }): Provider {
  const schema = z.object({ provider: z.enum(app.providers.map(({ name }) => name)) });
  return providerNamed(app, parseInput(schema, input).provider);
}
