import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import type { App } from '../../platform/app.ts';
import { after, DAY_MS, systemClock } from '../../platform/clock.ts';
import type { Delivery, Endpoint } from './tables.ts';

/**
 * How long deliveries are also signed with a replaced secret, so that the receiver can switch secrets without losing a
 * delivery.
 */
const OVERLAP_MS = DAY_MS;

export function newSecret({ secrets }: App, endpointId: string): { secret: string; secretEncrypted: string } {
  const secret = `whsec_${randomBytes(32).toString('base64')}`;
  return { secret, secretEncrypted: secrets.encrypt(secret, endpointId) };
}

/** Returns null if the endpoint's secret cannot be decrypted with `APP_SECRET`. */
export function signedHeaders(
  { secrets, clock }: App,
  { id, secretEncrypted, previousSecretEncrypted, rotatedAt }: Endpoint,
  { eventId, payload }: Delivery,
): Record<string, string> | null {
  // Use the real time, because the receiver checks the timestamp against its own clock, which does not follow the
  // demo's clock.
  const now = systemClock.now();
  const previous = rotatedAt && clock.now() < after(rotatedAt, OVERLAP_MS) ? previousSecretEncrypted : null;
  const signatures = [secretEncrypted, previous]
    .flatMap((each) => (each ? (secrets.decrypt(each, id) ?? []) : []))
    .map((secret) => new Webhook(secret).sign(eventId, now, payload));
  if (signatures.length === 0) return null;
  return {
    'content-type': 'application/json',
    'user-agent': 'Pledgeline',
    'webhook-id': eventId,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': signatures.join(' '),
  };
}
