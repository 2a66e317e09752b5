import type { Books } from './store.ts';
import { newId } from './rows.ts';

export interface AccountKeys {
  secretKey: string;
  publishableKey: string;
  webhookSecret: string;
}

export function createAccount(books: Books): AccountKeys {
  const keys = {
    secretKey: newId('sk_test'),
    publishableKey: newId('pk_test'),
    webhookSecret: newId('whsec'),
  };
  const account = { id: newId('acct'), created: books.nowSeconds(), webhookSecret: keys.webhookSecret };
  const key = { accountId: account.id, created: account.created, isRevoked: false };
  books.atomically(() => {
    books.put('accounts', account);
    books.put('keys', { ...key, id: keys.secretKey, type: 'secret' });
    books.put('keys', { ...key, id: keys.publishableKey, type: 'publishable' });
  });
  return keys;
}

/** Leaves the old secret key as it is, revoked or not. */
export function rollKey(books: Books, oldSecretKey: string): AccountKeys {
  const { accountId } = books.mustGet('keys', oldSecretKey);
  const created = books.nowSeconds();
  return {
    secretKey: books.put('keys', {
      id: newId('sk_test'),
      accountId,
      created,
      type: 'secret',
      isRevoked: false,
    }).id,
    publishableKey: books.ids('key', accountId).find((key) => key.startsWith('pk_')) ?? '',
    webhookSecret: books.mustGet('accounts', accountId).webhookSecret,
  };
}

export function accountIdOfKey(books: Books, type: 'secret' | 'publishable', key: string): string | null {
  const row = books.get('keys', key);
  return row?.type === type && !row.isRevoked ? row.accountId : null;
}
