import { timingSafeEqual } from 'node:crypto';
import type { RequestHandler } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { type Backlog, readBacklog } from '../operations/health/backlog.ts';
import { holdReason } from '../orgs/installation/hold.ts';
import { listActiveOrgs } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { SECOND_MS } from '../platform/clock.ts';
import { digestOf } from '../platform/digest.ts';
import { bearerOf } from './bearer.ts';
import type { AnsweredRequest } from './observe-requests.ts';

const BACKLOG: [key: keyof Backlog, name: string, help: string][] = [
  ['overdueCharges', 'overdue_charges', 'Plans that could have been charged before today'],
  ['unknownAttempts', 'unknown_attempts', 'Attempts whose outcome the gateway has not confirmed'],
  ['queuedEmails', 'queued_emails', 'E-mails that are still to be sent'],
  ['overdueEmails', 'overdue_emails', 'E-mails that have been ready to send for an hour'],
  ['failedEmails', 'failed_emails', 'E-mails that were given up on'],
  ['waitingWebhooks', 'waiting_webhooks', 'Events from providers that are still to be processed'],
  ['failedWebhooks', 'failed_webhooks', 'Events from providers that were given up on'],
  ['waitingDeliveries', 'waiting_deliveries', 'Outgoing webhooks that are still to be delivered'],
  ['attentionItems', 'attention_items', 'Open causes for Needs attention'],
];

export interface Metrics {
  record: (answered: AnsweredRequest) => void;
  answer: RequestHandler;
}

export function createMetrics(app: App, token: string): Metrics {
  const own = new Registry();
  collectDefaultMetrics({ register: own });
  const durations = new Histogram({
    name: 'pledgeline_http_request_duration_seconds',
    help: 'Time taken to answer a request',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.025, 0.1, 0.25, 0.5, 1, 2.5, 10],
    registers: [own],
  });

  // Scrapes that overlap share one reading, so a slow database is not given more to do.
  let reading: Promise<Registry> | undefined;
  return {
    record: ({ durationMs, ...labels }) => durations.observe(labels, durationMs / SECOND_MS),
    answer: async (request, response) => {
      response.set('cache-control', 'no-store');
      if (!timingSafeEqual(Buffer.from(digestOf(bearerOf(request))), Buffer.from(digestOf(token)))) {
        response.status(401).set('www-authenticate', 'Bearer').type('text');
        response.send('Send METRICS_TOKEN as “Authorization: Bearer”.');
        return;
      }
      const stored = await (reading ??= readDatabase(app).finally(() => (reading = undefined)));
      response.set('content-type', own.contentType).end(await Registry.merge([own, stored]).metrics());
    },
  };
}

/** A registry of its own each time, so that an outage leaves no stale figure behind. */
async function readDatabase(app: App): Promise<Registry> {
  const registry = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `pledgeline_${name}`, help, labelNames, registers: [registry] });

  const isUp = gauge('database_up', '1 if the database answered this scrape');
  try {
    const isHeld = (await holdReason(app)) !== null;
    gauge('on_hold', '1 while charging and mail wait for `pledgeline confirm`').set(Number(isHeld));
    const gauges = BACKLOG.map(([key, name, help]) => [key, gauge(name, help, ['org'])] as const);
    for (const org of await listActiveOrgs(app)) {
      const backlog = await readBacklog(app, org);
      for (const [key, each] of gauges) each.set({ org: org.slug }, backlog[key]);
    }
    isUp.set(1);
  } catch (err) {
    app.log.warn({ err }, 'Metrics could not be read from the database');
  }
  return registry;
}
