import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { id, named, requiredText } from '../platform/value-schemas.ts';
import { personIds } from './person-schemas.ts';

export const groupRow = named.extend({ memberCount: z.int() });
export type GroupRow = z.output<typeof groupRow>;

/** Without an id, a new group. */
export const groupDraft = z.object({ id: id.optional(), name: requiredText(LIMITS.name, 'Enter a name.') });
export type GroupDraft = z.output<typeof groupDraft>;

export const membersToRemove = z.object({ groupId: id, personIds });
export type MembersToRemove = z.output<typeof membersToRemove>;

export const membersToAdd = z.object({
  groupId: id,
  personIds: personIds.default([]),
  /** One person a line: an e-mail address, with or without a name. */
  pasted: z.string().default(''),
});
export type MembersToAdd = z.output<typeof membersToAdd>;

/** `added` leaves out those who were members already. `created` of them are new to the organization. */
export const membersAdded = z.object({ added: z.int(), created: z.int() });
export type MembersAdded = z.output<typeof membersAdded>;
