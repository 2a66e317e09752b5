import { type App, inTransaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows, updateRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import { isPublicHttps } from '../platform/public-url.ts';
import { recordAudit } from './audit/audit-log.ts';
import { liveUrlProblem } from './live-mode.ts';
import type { Caller } from './org.ts';
import { type GatewayAccount, GatewayAccounts } from './tables.ts';

type Connection = Pick<GatewayAccount, 'provider' | 'providerAccountId' | 'livemode' | 'publishableKey'> & {
  secretKey: string;
  webhookSecret: string | null;
};

export function assertMayGoLive(app: App, { org, actor }: Caller): void {
  if (org.isSample) throw new AppError('invalid', 'The sample organization cannot take real money.');
  // An operator may store live keys before FRONTEND_URL is a public https URL. The server then refuses to start until
  // it is one.
  if (actor.type !== 'operator' && !isPublicHttps(app.config.frontendUrl))
    throw new AppError('invalid', liveUrlProblem(app));
}

/**
 * Stores the keys and makes their account the current one for its provider. Other providers' accounts are not affected.
 */
export function storeAccount(app: App, { org, actor }: Caller, keys: Connection): Promise<void> {
  const { provider, livemode, providerAccountId } = keys;
  return inTransaction(app, async (tx) => {
    await query(tx.db, sql`select from organizations where id = ${org.id} for no key update`);
    const accounts = await tx.db.find(
      GatewayAccounts,
      { orgId: org.id, provider },
      { orderBy: { updatedAt: 'desc' } },
    );
    const same = accounts.find((each) => isSameAccount(each, livemode, providerAccountId));
    const now = tx.clock.now();
    const account: GatewayAccount = {
      id: same?.id ?? newId(),
      orgId: org.id,
      provider,
      providerAccountId: providerAccountId ?? same?.providerAccountId ?? null,
      livemode,
      isCurrent: true,
      publishableKey: keys.publishableKey,
      secretKeyEncrypted: tx.secrets.encrypt(keys.secretKey, org.id),
      webhookSecretEncrypted: keys.webhookSecret
        ? tx.secrets.encrypt(keys.webhookSecret, org.id)
        : (same?.webhookSecretEncrypted ?? null),
      readUntil: same?.readUntil ?? null,
      lastError: null,
      createdAt: same?.createdAt ?? now,
      updatedAt: now,
    };
    await tx.db.nativeUpdate(GatewayAccounts, { orgId: org.id, provider }, { isCurrent: false });
    await (same
      ? updateRows(tx.db, GatewayAccounts, [account])
      : insertRows(tx.db, GatewayAccounts, [account]));
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'org.gateway_connected',
        subjectId: org.id,
        details: { livemode, providerAccountId },
      },
    ]);
  });
}

/**
 * If the provider's account id is unknown for the stored keys or the new ones, assume that the new keys are rotated
 * keys of the same account, which is by far the likelier case.
 */
function isSameAccount(
  account: GatewayAccount,
  livemode: boolean,
  providerAccountId: string | null,
): boolean {
  if (account.livemode !== livemode) return false;
  return !account.providerAccountId || !providerAccountId || account.providerAccountId === providerAccountId;
}
