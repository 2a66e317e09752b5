import { z } from 'zod';
import { apiKeyDraft, apiKeyRow, attemptHook, newApiKey } from '../../../shared/access/api-key-schemas.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import { createApiKey } from '../../access/api-keys/create-api-key.ts';
import { listApiKeys } from '../../access/api-keys/list-api-keys.ts';
import { revokeApiKey } from '../../access/api-keys/revoke-api-key.ts';
import { rotateHookSecret, viewHook } from '../../incoming/reported-attempts/hook-secret.ts';
import { inPerson, router } from '../trpc.ts';

const managing = inPerson('settings.manage');

export const apiKeysRouter = router({
  list: managing.output(z.array(apiKeyRow)).query(({ ctx }) => listApiKeys(ctx.app, ctx.caller)),
  create: managing
    .input(apiKeyDraft)
    .output(newApiKey)
    .mutation(({ ctx, input }) => createApiKey(ctx.app, ctx.caller, input)),
  revoke: managing.input(byId).mutation(({ ctx, input }) => revokeApiKey(ctx.app, ctx.caller, input.id)),
});

// Whoever holds the secret can record payments.
const holding = inPerson('settings.manage', 'payments.record').output(attemptHook);

export const attemptHookRouter = router({
  get: holding.query(({ ctx }) => viewHook(ctx.app, ctx.caller)),
  rotate: holding.mutation(({ ctx }) => rotateHookSecret(ctx.app, ctx.caller)),
});
