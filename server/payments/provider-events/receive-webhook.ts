import { providerNamed } from '../../gateways/find-provider.ts';
import { listAccounts } from '../../orgs/gateway-accounts.ts';
import { Organizations } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { digestOf } from '../../platform/digest.ts';
import { newId } from '../../platform/ids.ts';
import { wake } from '../../platform/queue.ts';
import { mayKeepPayload } from './may-keep-payload.ts';
import { type WebhookEvent, WebhookEvents } from './tables.ts';

/**
 * Stores each signed event once, and leaves processing to the queue. Returns false if the signature matches none of
 * this organization's accounts.
 */
export async function receiveWebhook(
  app: App,
  provider: string,
  orgSlug: string,
  body: Buffer,
  signature: string,
): Promise<boolean> {
  const { webhooks } = providerNamed(app, provider);
  const org = await app.db.findOne(Organizations, { slug: orgSlug });
  const now = app.clock.now();
  for (const account of org ? await listAccounts(app, org) : []) {
    const { orgId, webhookSecretEncrypted } = account;
    const secret =
      account.provider === provider &&
      webhookSecretEncrypted &&
      app.secrets.decrypt(webhookSecretEncrypted, orgId);
    const events = secret && webhooks.read(body, signature, secret, now);
    if (!events) continue;

    await inTransaction(app, async (tx) => {
      const rows: WebhookEvent[] = [];
      // Insert events in a fixed order, so that two deliveries of the same events cannot deadlock.
      for (const { gatewayId, type, subject, payload } of events.toSorted((a, b) =>
        a.gatewayId.localeCompare(b.gatewayId),
      )) {
        const row: WebhookEvent = {
          id: newId(),
          orgId,
          gatewayAccountId: account.id,
          gatewayEventId: gatewayId,
          type,
          subject,
          payload: null,
          payloadHash: digestOf(payload),
          status: subject ? 'received' : 'ignored',
          tryCount: 0,
          nextTryAt: subject && now,
          lastError: null,
          receivedAt: now,
          processedAt: null,
        };
        rows.push((await mayKeepPayload(tx, row)) ? { ...row, payload } : row);
      }
      await insertRows(tx.db, WebhookEvents, rows, { skipConflicts: true });
      if (rows.some(({ subject }) => subject)) await wake(tx, 'process_webhooks', orgId);
    });
    return true;
  }
  return false;
}
