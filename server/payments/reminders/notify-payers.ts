import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { type NewEmail, queueEmails } from '../../notifications/mail/queue-emails.ts';
import type { Organization } from '../../orgs/tables.ts';
import { paymentMethodsById } from '../../people/payment-methods.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { lockLedgers, storeLedgers } from '../../plans/ledger-store.ts';
import { type App, inTransaction } from '../../platform/app.ts';

const BATCH_SIZE = 200;

/** The e-mails to send for a plan, and its ledger with the marks that keep them from being sent again. */
export interface PlanNotice {
  ledger: Ledger;
  emails: NewEmail[];
}

/**
 * Queues the e-mails that `decide` returns for each active plan. It decides under the plan's lock, so that no notice
 * asks for a payment that is being recorded at that moment. Returns how many e-mails were queued.
 */
export async function notifyPayers(
  app: App,
  org: Organization,
  planIds: string[],
  decide: (ledger: Ledger, method: PaymentMethod | null) => PlanNotice,
): Promise<number> {
  let count = 0;
  for (const batch of splitIntoBatches(planIds, BATCH_SIZE)) {
    if (app.stopping.aborted) break;
    count += await inTransaction(app, async (tx) => {
      const ledgers = [...(await lockLedgers(tx, org.id, batch)).values()].filter(
        ({ plan }) => plan.status === 'active',
      );
      const methods = await paymentMethodsById(
        tx,
        org.id,
        ledgers.map(({ plan }) => plan.paymentMethodId),
      );
      const notices = ledgers.map((ledger) =>
        decide(ledger, methods.get(ledger.plan.paymentMethodId) ?? null),
      );
      const emails = notices.flatMap((notice) => notice.emails);
      await storeLedgers(
        tx,
        ledgers,
        notices.map(({ ledger }) => ledger),
      );
      await queueEmails(tx, emails);
      return emails.length;
    });
    app.progress?.(`${org.slug}: notices queued`, count);
  }
  return count;
}
