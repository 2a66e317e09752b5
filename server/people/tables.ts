import type { ReceiptPolicy } from '../../shared/tax/receipt-policy.ts';
import type { MethodDetails } from '../gateways/gateway.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const People = defineTable('people', {
  id: column.uuid,
  orgId: column.uuid,
  email: column.text,
  name: column.text,
  phone: nullable(column.text),
  /**
   * The person whom this one was merged into. The row is kept so that its e-mail address still leads to the right
   * person.
   */
  mergedIntoId: nullable(column.uuid),
  /** Whether the person is offered templates that have `onlyEnabledPeople` set. */
  paymentPlanEnabled: column.boolean,
  /** Null means that the organization's receipt policy applies. */
  receiptPolicy: nullable(column.oneOf<ReceiptPolicy>()),
  erasedAt: nullable(column.instant),
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Person = RowOf<typeof People>;

export const PaymentMethods = defineTable('payment_methods', {
  id: column.uuid,
  orgId: column.uuid,
  personId: column.uuid,
  gatewayAccountId: column.uuid,
  gatewayCustomerId: column.text,
  gatewayMethodId: column.text,
  type: column.oneOf<MethodDetails['type']>(),
  brand: column.text,
  last4: column.text,
  expMonth: nullable(column.integer),
  expYear: nullable(column.integer),
  /** A removed payment method keeps its row, because attempts refer to it. */
  removedAt: nullable(column.instant),
  createdAt: column.instant,
});
export type PaymentMethod = RowOf<typeof PaymentMethods>;

export const Groups = defineTable('person_groups', {
  id: column.uuid,
  orgId: column.uuid,
  name: column.text,
  createdAt: column.instant,
});

export const GroupMembers = defineTable(
  'person_group_members',
  { orgId: column.uuid, groupId: column.uuid, personId: column.uuid },
  ['groupId', 'personId'],
);
