import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import type { MethodRef, PortalMethod } from '../../../shared/payer/portal-schemas.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import { assertNotHeld } from '../../orgs/installation/hold.ts';
import { Attempts, OPEN_STATUSES } from '../../payments/attempts/tables.ts';
import { removePaymentMethods } from '../../people/payment-methods.ts';
import { admitVisitor, type Visitor } from '../../people/portal-link.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { lockLedgers } from '../../plans/ledger-store.ts';
import { detachMethods } from '../../plans/payer-details.ts';
import { PLAN_IS_OPEN } from '../../plans/standing.ts';
import { Plans } from '../../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

interface ListedMethod extends PortalMethod, Pick<PaymentMethod, 'type' | 'brand' | 'last4'> {
  /**
   * The ids of every saved copy of the card, since it may have been entered on several forms. The copies are shown and
   * removed as one.
   */
  ids: string[];
}

export async function listOwnMethods({ db }: App, { org, person }: Visitor): Promise<ListedMethod[]> {
  const methods = await query<Omit<ListedMethod, 'description'>>(
    db,
    sql`select max(m.id::text) as id, array_agg(distinct m.id::text) as ids, m.type, m.brand, m.last4, m.exp_month, m.exp_year,
          array_remove(array_agg(distinct p.name), null) as needed_by
        from payment_methods m left join payment_plans p on p.payment_method_id = m.id and ${PLAN_IS_OPEN}
        where m.org_id = ${org.id} and m.person_id = ${person.id} and m.removed_at is null
        group by m.type, m.brand, m.last4, m.exp_month, m.exp_year order by 1 desc`,
  );
  return methods.map((method) => ({ ...method, description: describeMethod(method) }));
}

/** Removes the method from our database first, so that no new payment can use it, and then from the gateway. */
export async function removeOwnMethod(app: App, { token, methodId }: MethodRef): Promise<void> {
  const visitor = await admitVisitor(app, token);
  const { org, person } = visitor;
  await assertNotHeld(app);

  const removed = await inTransaction(app, async (tx) => {
    const plans = await tx.db.find(Plans, { orgId: org.id, personId: person.id });
    await lockLedgers(
      tx,
      org.id,
      plans.map(({ id }) => id),
    );
    const listed = (await listOwnMethods(tx, visitor)).find(({ ids }) => ids.includes(methodId));
    if (!listed) throw new AppError('not_found', 'That payment method has been removed already.');
    const { ids, neededBy, description } = listed;
    if (neededBy[0])
      throw new AppError(
        'conflict',
        `“${neededBy[0]}” still uses this payment method. Give that another one first.`,
      );
    if (
      (await tx.db.count(Attempts, {
        orgId: org.id,
        paymentMethodId: { $in: ids },
        status: { $in: [...OPEN_STATUSES] },
      })) > 0
    )
      throw new AppError(
        'conflict',
        'A payment with this method is on its way. Remove it once that has cleared.',
      );

    await detachMethods(tx, org.id, ids);
    await removePaymentMethods(tx, org.id, ids);
    await recordMethodChange(tx, visitor, { change: 'removed', methodId, description });
    // An imported method that is not known to belong to this payer stays at the gateway, because it may be someone
    // else's.
    return query<PaymentMethod>(
      tx.db,
      sql`select * from payment_methods where org_id = ${org.id} and id = any (${ids}) and import_check is null`,
    );
  });

  for (const { gatewayAccountId, gatewayMethodId } of removed) {
    const outcome = await gatewayOf(app, await getAccount(app, org, gatewayAccountId)).forgetMethod(
      gatewayMethodId,
    );
    if (outcome.kind !== 'forgotten')
      app.log.warn(
        { orgId: org.id, gatewayMethodId, detail: outcome.detail },
        'A removed method is still stored at the gateway',
      );
  }
}

export async function recordMethodChange(
  tx: Transaction,
  { org, person }: Visitor,
  { change, methodId, description }: { change: 'added' | 'removed'; methodId: string; description: string },
): Promise<void> {
  await recordAudit(tx, [
    { orgId: org.id, actor: { type: 'payer' }, action: `method.${change}`, subjectId: methodId },
  ]);
  const message = {
    kind: 'method_changed',
    change,
    payerName: person.name,
    methodDescription: description,
  } as const;
  await queueEmails(tx, [
    { orgId: org.id, to: person.email, dedupeKey: `method_${change}:${methodId}`, message },
  ]);
}
