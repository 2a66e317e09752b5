import type { XeroAccount, XeroMapping } from '../../../shared/accounting/xero-schemas.ts';
import type { Tenant } from '../../gateways/xero/xero-identity.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const XeroConnections = defineTable(
  'xero_connections',
  {
    orgId: column.uuid,
    /** Null once it is disconnected or has expired. */
    tokensEncrypted: nullable(column.text),
    /** Those that the latest sign-in gave access to. */
    tenants: column.json<Tenant[]>(),
    /** The one that the records and the mapping are about. */
    tenant: nullable(column.json<Tenant>()),
    chart: column.json<XeroAccount[]>(),
    mapping: nullable(column.json<XeroMapping>()),
    startsOn: nullable(column.date),
    leasedUntil: nullable(column.instant),
    keySalt: column.uuid,
    leaseId: nullable(column.uuid),
    /** Null unless it is ready to sync. */
    nextSyncAt: nullable(column.instant),
    syncedAt: nullable(column.instant),
    failingSince: nullable(column.instant),
    lastError: nullable(column.text),
  },
  ['orgId'],
);
export type XeroConnection = RowOf<typeof XeroConnections>;
