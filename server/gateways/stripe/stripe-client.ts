import Stripe from 'stripe';
import { messageOf } from '../../platform/errors.ts';

export interface StripeConnection {
  secretKey: string;
  /** Stripe's own host when null. */
  apiBase: string | null;
  timeoutMs: number;
}

export function createStripeClient({ secretKey, apiBase, timeoutMs }: StripeConnection): Stripe {
  return new Stripe(secretKey, {
    ...(apiBase && hostOf(new URL(apiBase))),
    timeout: timeoutMs,
    maxNetworkRetries: 0,
    telemetry: false,
    httpClient: withoutSilentResend(Stripe.createNodeHttpClient()),
  });
}

function hostOf(url: URL): { host: string; port: string; protocol: 'http' | 'https' } {
  const protocol = url.protocol === 'http:' ? 'http' : 'https';
  return { host: url.hostname, port: url.port || (protocol === 'http' ? '80' : '443'), protocol };
}

/**
 * The SDK resends after a reset connection even with retries off. A 429 on that hidden second call would pass for
 * proof that the first never ran, so the error code that it looks for is dropped.
 */
function withoutSilentResend(client: Stripe.HttpClient): Stripe.HttpClient {
  return {
    getClientName: () => client.getClientName(),
    makeRequest: (...request) =>
      client.makeRequest(...request).catch((error: unknown) => {
        throw new Error(messageOf(error), { cause: error });
      }),
  };
}
