import { z } from 'zod';
import { password } from '../orgs/org-schemas.ts';
import { LIMITS } from '../platform/limits.ts';
import { email, id, requiredText } from '../platform/value-schemas.ts';
import { PERMISSIONS } from './permissions.ts';

/** A built-in role's name, or a custom role's id. */
const roleRef = z.union([z.enum(['admin', 'finance', 'viewer']), id], 'Choose a role.');

const roleView = z.object({
  id: z.string(),
  name: z.string(),
  permissions: z.array(z.enum(PERMISSIONS)),
  isBuiltIn: z.boolean(),
});
export type RoleView = z.output<typeof roleView>;

export const roleDraft = z.object({
  id: id.optional(),
  name: requiredText(LIMITS.name, 'Give the role a name.'),
  permissions: z.array(z.enum(PERMISSIONS)).min(1, 'Choose at least one permission.').max(PERMISSIONS.length),
});
export type RoleDraft = z.output<typeof roleDraft>;

export const teamView = z.object({
  members: z.array(z.object({ userId: id, name: z.string(), email: z.string(), role: z.string() })),
  invitations: z.array(z.object({ id, email: z.string(), role: z.string(), expiresAt: z.date() })),
  roles: z.array(roleView),
});
export type TeamView = z.output<typeof teamView>;

export const invitationDraft = z.object({ email, role: roleRef });
export type InvitationDraft = z.output<typeof invitationDraft>;

export const memberRef = z.object({ userId: id });
export const roleChange = memberRef.extend({ role: roleRef });

export const invitationToken = z.object({ token: z.string().max(LIMITS.shortText) });

export const invitationView = z.object({
  orgId: id,
  orgName: z.string(),
  email: z.string(),
  roleName: z.string(),
  hasAccount: z.boolean(),
});
export type InvitationView = z.output<typeof invitationView>;

/** Someone who can sign in already gives neither name nor password, and keeps their own. */
export const invitationAcceptance = invitationToken.extend({
  name: requiredText(LIMITS.name, 'Enter your name.').optional(),
  password: password.optional(),
});
export type InvitationAcceptance = z.output<typeof invitationAcceptance>;
