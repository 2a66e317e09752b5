import { setTimeout as sleep } from 'node:timers/promises';
import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import type { Organization } from '../../orgs/tables.ts';
import { bookCallSlots } from '../../payments/attempts/call-slots.ts';
import { recordMethodCheck } from '../../people/imported-methods.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

const BATCH_SIZE = 500;

/**
 * Asks what each imported payment method is and whose, the soonest to be charged first. One call at a time, so that it takes
 * little from a charge run. If the gateway is away, the next tick carries on.
 */
export async function readImportedMethods(app: App, org: Organization): Promise<void> {
  for (;;) {
    const unread = await query<{
      id: string;
      gatewayAccountId: string;
      gatewayMethodId: string;
      customerId: string;
      emails: string[];
    }>(
      app.db,
      sql`select id, gateway_account_id, gateway_method_id, gateway_customer_id as customer_id,
                 array(select email::text from people where id = m.person_id or merged_into_id = m.person_id) as emails
          from payment_methods m where org_id = ${org.id} and import_check = 'due'
          order by (select min(coalesce(next_charge_date, anchor_date)) from payment_plans where payment_method_id = m.id), id
          limit ${BATCH_SIZE}`,
    );
    if (unread.length === 0) return;
    for (const { id, gatewayAccountId, gatewayMethodId, customerId, emails } of unread) {
      if (app.stopping.aborted) return;
      const account = await getAccount(app, org, gatewayAccountId);
      await sleep((await bookCallSlots(app, account, 1))[0]);
      const read = await gatewayOf(app, account).readMethod(gatewayMethodId, { withOwner: true });
      if (read.kind !== 'read') return;
      const { method, owner } = read;
      await recordMethodCheck(app, org.id, id, {
        // Another customer's card cannot be charged, and its details are not this payer's to see.
        method: owner?.customerId === customerId ? method : null,
        hasOtherEmail: owner?.email ? !emails.includes(owner.email.trim().toLowerCase()) : false,
      });
    }
  }
}
