import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { id, requiredText } from '../platform/value-schemas.ts';
import { KEY_PERMISSIONS } from './permissions.ts';

const permissions = z.array(z.enum(KEY_PERMISSIONS, `A key can have these: ${KEY_PERMISSIONS.join(', ')}.`));

export const apiKeyDraft = z.object({
  name: requiredText(LIMITS.name, 'Give the key a name.'),
  permissions: permissions.min(1, 'Choose at least one permission.').max(KEY_PERMISSIONS.length),
});
export type ApiKeyDraft = z.output<typeof apiKeyDraft>;

/** The only reply that ever holds the key. */
export const newApiKey = z.object({ id, key: z.string() });
export type NewApiKey = z.output<typeof newApiKey>;

export const apiKeyRow = z.object({
  id,
  name: z.string(),
  prefix: z.string(),
  /** Those of its permissions that its creator still holds. */
  permissions,
  /** Null for a key that the operator made. */
  creatorName: z.string().nullable(),
  createdAt: z.date(),
  lastUsedAt: z.date().nullable(),
});
export type ApiKeyRow = z.output<typeof apiKeyRow>;

/** `secret` is null until one has been made. */
export const attemptHook = z.object({ url: z.string(), secret: z.string().nullable() });
export type AttemptHook = z.output<typeof attemptHook>;
