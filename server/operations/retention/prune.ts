import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { pruneDrafts } from '../../imports/retention.ts';
import { pruneDeliveries, pruneAccessMail } from '../../notifications/retention.ts';
import { pruneAttemptDetails, pruneWebhookPayloads } from '../../payments/retention.ts';
import type { App } from '../../platform/app.ts';
import { after, DAY_MS } from '../../platform/clock.ts';
import { PRUNE_BATCH_SIZE } from '../../platform/database/prune-batch.ts';
import { query, type Sql } from '../../platform/database/sql.ts';
import { pruneDeclarations, pruneSchedules } from '../../tax/gift-aid/retention.ts';

const MOST_BATCHES = 5;
const ACCESS_MAIL_DAYS = 7;

function prunings({ config, clock }: App): Sql[] {
  const daysAgo = (days: number): Date => after(clock.now(), -days * DAY_MS);
  const payloadsBefore = daysAgo(config.webhookPayloadDays);
  return [
    pruneAttemptDetails(daysAgo(config.attemptDetailDays)),
    pruneWebhookPayloads(payloadsBefore),
    pruneDeliveries(payloadsBefore),
    pruneDeclarations(clock.now()),
    pruneSchedules(clock.now()),
    pruneDrafts(daysAgo(IMPORT_LIMITS.draftHours / 24)),
    pruneAccessMail(daysAgo(ACCESS_MAIL_DAYS)),
  ];
}

/** Forgets a bounded amount of what is past its time. */
export async function prune(app: App): Promise<void> {
  for (const statement of prunings(app)) {
    for (let batch = 0; batch < MOST_BATCHES && !app.stopping.aborted; batch++) {
      if ((await query(app.db, statement)).length < PRUNE_BATCH_SIZE) break;
    }
  }
}
