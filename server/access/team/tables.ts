import type { BuiltInRole, Permission } from '../../../shared/access/permissions.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Roles = defineTable('roles', {
  id: column.uuid,
  orgId: column.uuid,
  name: column.text,
  permissions: column.json<Permission[]>(),
});

export const Invitations = defineTable('invitations', {
  id: column.uuid,
  orgId: column.uuid,
  email: column.text,
  role: column.oneOf<BuiltInRole | 'custom'>(),
  roleId: nullable(column.uuid),
  createdAt: column.instant,
});
export type Invitation = RowOf<typeof Invitations>;
