/** What live clients and webhook endpoints can be told, in words. */
export const EVENT_LABELS = {
  'plan.created': 'Plan created',
  'plan.status_changed': 'Plan status changed',
  'plan.changed': 'Plan changed',
  'installment.reminded': 'Reminder sent',
  'attempt.succeeded': 'Attempt succeeded',
  'attempt.pending': 'Attempt pending',
  'attempt.failed': 'Attempt failed',
  'contribution.recorded': 'Contribution recorded',
  'contribution.refunded': 'Contribution refunded',
} as const;

export type EventType = keyof typeof EVENT_LABELS;

export const EVENT_TYPES = Object.keys(EVENT_LABELS) as EventType[];

export const TEST_EVENT = 'endpoint.test';

/** Ids, statuses, amounts and dates. It leaves the installation, so it never holds a name, an address or free text. */
export type EventData = Record<string, string | number | null> & { personId: string | null };

export interface PublishedEvent {
  id: string;
  type: EventType;
  timestamp: string;
  orgId: string;
  data: EventData;
}

export const LIVE_PATH = '/api/v1/events';

/** WebSocket close codes of our own, after the HTTP statuses. */
export const LIVE_REFUSALS = {
  invalid: 4400,
  unauthenticated: 4401,
  forbidden: 4403,
  rate_limited: 4429,
} as const;
