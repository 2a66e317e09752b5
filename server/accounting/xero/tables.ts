import type { XeroAccount, XeroMapping } from '../../../shared/accounting/xero-schemas.ts';
import type { Tenant } from '../../gateways/xero/xero-identity.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const XeroConnections = defineTable(
  'xero_connections',
  {
    orgId: column.uuid,
    /** Null once staff have disconnected Xero, or the connection has expired. */
    tokensEncrypted: nullable(column.text),
    /** The Xero organizations that the latest sign-in gave access to. Once one is chosen, only that one is kept. */
    tenants: column.json<Tenant[]>(),
    /** The Xero organization that the sync records and the mapping belong to. */
    tenant: nullable(column.json<Tenant>()),
    chart: column.json<XeroAccount[]>(),
    mapping: nullable(column.json<XeroMapping>()),
    startsOn: nullable(column.date),
    leasedUntil: nullable(column.instant),
    /**
     * Part of every idempotency key. It changes after each batch, so that Xero treats a later, identical write as new.
     */
    keySalt: column.uuid,
    leaseId: nullable(column.uuid),
    /** Null unless the connection is ready to sync. */
    nextSyncAt: nullable(column.instant),
    syncedAt: nullable(column.instant),
    failingSince: nullable(column.instant),
    lastError: nullable(column.text),
  },
  ['orgId'],
);
export type XeroConnection = RowOf<typeof XeroConnections>;
