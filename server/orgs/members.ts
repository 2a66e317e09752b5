import type { Transaction } from '../platform/app.ts';
import type { RowOf } from '../platform/database/table.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { Memberships } from './tables.ts';

type Member = Pick<RowOf<typeof Memberships>, 'orgId' | 'userId'>;
type Role = Pick<RowOf<typeof Memberships>, 'role' | 'roleId'>;

/** Someone who is a member already keeps the role that they have. */
export function addMember({ db }: Transaction, member: Member, role: Role, createdAt: Date): Promise<void> {
  return insertRows(db, Memberships, [{ ...member, ...role, id: newId(), createdAt }], {
    skipConflicts: true,
  });
}

export async function setMemberRole({ db }: Transaction, member: Member, role: Role): Promise<void> {
  await db.nativeUpdate(Memberships, member, role);
}

export async function removeMember({ db }: Transaction, member: Member): Promise<void> {
  await db.nativeDelete(Memberships, member);
}
