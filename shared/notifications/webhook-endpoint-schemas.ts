import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { id, paging, text } from '../platform/value-schemas.ts';
import { EVENT_TYPES, TEST_EVENT } from './events.ts';

const eventType = z.enum(EVENT_TYPES);

export const endpointDraft = z.object({
  url: text(LIMITS.shortText).pipe(
    z.url({ protocol: /^https?$/, error: 'Enter an address such as https://example.org/webhooks.' }),
  ),
  eventTypes: z.array(eventType).min(1, 'Choose at least one event.').max(EVENT_TYPES.length),
  isEnabled: z.boolean().default(true),
});
export type EndpointDraft = z.output<typeof endpointDraft>;

export const endpointEdit = endpointDraft.extend({ id });
export type EndpointEdit = z.output<typeof endpointEdit>;

export const endpointView = z.object({
  id,
  url: z.string(),
  eventTypes: z.array(eventType),
  isEnabled: z.boolean(),
  failingSince: z.date().nullable(),
});

/** The only reply that holds a secret. */
export const endpointSecret = z.object({ id, secret: z.string() });
export type EndpointSecret = z.output<typeof endpointSecret>;

export const deliveryFilter = paging.extend({ endpointId: id });
export type DeliveryFilter = z.output<typeof deliveryFilter>;

export const deliveryRow = z.object({
  id,
  eventId: id,
  eventType: z.enum([...EVENT_TYPES, TEST_EVENT]),
  payload: z.string(),
  status: z.enum(['waiting', 'delivered', 'failed']),
  tryCount: z.int(),
  nextTryAt: z.date().nullable(),
  lastTriedAt: z.date().nullable(),
  responseStatus: z.int().nullable(),
  durationMs: z.int().nullable(),
  lastError: z.string().nullable(),
  createdAt: z.date(),
});
export type DeliveryRow = z.output<typeof deliveryRow>;
