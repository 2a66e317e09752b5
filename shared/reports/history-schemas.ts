import { z } from 'zod';
import { AUDIT_ACTIONS, type AuditAction } from '../orgs/audit-actions.ts';
import { LIMITS } from '../platform/limits.ts';
import { chosenDate, id, paging, text } from '../platform/value-schemas.ts';

export const timelineEntry = z.object({
  id,
  at: z.date(),
  kind: z.enum(['consent', 'attempt', 'email', 'change']),
  title: z.string(),
  detail: z.string().nullable(),
  /** Who did it: a staff member's name, "Payer", "Pledgeline" or "Payment provider". */
  by: z.string(),
  /** What that staff member wrote. */
  note: z.string().nullable(),
  isTrouble: z.boolean(),
});
export type TimelineEntry = z.output<typeof timelineEntry>;

export const auditFilter = paging.extend({
  /** Part of an action's name, a staff member's, a payer's, or of what was changed. */
  search: text(LIMITS.name).optional(),
  action: z.enum(Object.keys(AUDIT_ACTIONS) as AuditAction[]).optional(),
  actorId: id.optional(),
  from: chosenDate.optional(),
  to: chosenDate.optional(),
});
export type AuditFilter = z.output<typeof auditFilter>;

export const auditRow = z.object({
  id,
  at: z.date(),
  title: z.string(),
  detail: z.string().nullable(),
  by: z.string(),
  /** What it is about, in words, such as a payer and their plan. */
  subject: z.string().nullable(),
  planId: id.nullable(),
});
export type AuditRow = z.output<typeof auditRow>;
