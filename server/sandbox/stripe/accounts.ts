import { newId } from './rows.ts';
import type { Store } from './store.ts';

export interface AccountKeys {
  secretKey: string;
  publishableKey: string;
  webhookSecret: string;
}

export function createAccount(store: Store): AccountKeys {
  const keys = {
    secretKey: newId('sk_test'),
    publishableKey: newId('pk_test'),
    webhookSecret: newId('whsec'),
  };
  const account = { id: newId('acct'), created: store.nowSeconds(), webhookSecret: keys.webhookSecret };
  const key = { accountId: account.id, created: account.created, isRevoked: false };
  store.atomically(() => {
    store.put('accounts', account);
    store.put('keys', { ...key, id: keys.secretKey, type: 'secret' });
    store.put('keys', { ...key, id: keys.publishableKey, type: 'publishable' });
  });
  return keys;
}

/** Leaves the old secret key as it is, revoked or not. */
export function rollKey(store: Store, oldSecretKey: string): AccountKeys {
  const { accountId } = store.mustGet('keys', oldSecretKey);
  const created = store.nowSeconds();
  return {
    secretKey: store.put('keys', {
      id: newId('sk_test'),
      accountId,
      created,
      type: 'secret',
      isRevoked: false,
    }).id,
    publishableKey: store.ids('key', accountId).find((key) => key.startsWith('pk_')) ?? '',
    webhookSecret: store.mustGet('accounts', accountId).webhookSecret,
  };
}

export function accountIdOfKey(store: Store, type: 'secret' | 'publishable', key: string): string | null {
  const row = store.get('keys', key);
  return row?.type === type && !row.isRevoked ? row.accountId : null;
}
