import type { MethodDetails } from '../gateways/gateway.ts';
import type { GatewayAccount } from '../orgs/tables.ts';
import type { Transaction, App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { newIds } from '../platform/ids.ts';

/**
 * Returns a map from the gateway's method id to our id. Each method is stored as a card until `recordMethodCheck`
 * stores its real type.
 */
export async function addImportedMethods(
  tx: Transaction,
  account: GatewayAccount,
  importId: string,
  methods: { id: string; customerId: string; personId: string }[],
): Promise<Map<string, string>> {
  const gatewayIds = methods.map(({ id }) => id);
  await query(
    tx.db,
    sql`insert into payment_methods (org_id, gateway_account_id, import_id, created_at, import_check, type, brand, last4,
          id, person_id, gateway_customer_id, gateway_method_id)
        select ${account.orgId}, ${account.id}, ${importId}, ${tx.clock.now()}, 'due', 'card', '', '', * from unnest(
          ${newIds(methods.length)}::uuid[], ${methods.map(({ personId }) => personId)}::uuid[],
          ${methods.map(({ customerId }) => customerId)}::text[], ${gatewayIds}::text[]) as new (id, person, customer, method)
        order by method on conflict do nothing`,
  );
  const stored = await query<{ id: string; gatewayMethodId: string }>(
    tx.db,
    sql`select id, gateway_method_id from payment_methods where org_id = ${account.orgId} and gateway_account_id = ${account.id} and gateway_method_id = any (${gatewayIds})`,
  );
  return new Map(stored.map(({ id, gatewayMethodId }) => [gatewayMethodId, id]));
}

/**
 * Stores what the gateway says about an imported payment method. `method` is null if the gateway has no such method, or
 * if the method belongs to another customer.
 */
export async function recordMethodCheck(
  { db }: App,
  orgId: string,
  id: string,
  { method, hasOtherEmail }: { method: MethodDetails | null; hasOtherEmail: boolean },
): Promise<void> {
  const found = method
    ? sql`import_check = ${hasOtherEmail ? 'other_email' : null}, type = ${method.type}, brand = ${method.brand}, last4 = ${method.last4},
        exp_month = ${method.expMonth}, exp_year = ${method.expYear}`
    : sql`import_check = 'missing'`;
  await query(
    db,
    sql`update payment_methods set ${found} where org_id = ${orgId} and id = ${id} and import_check = 'due'`,
  );
}
