import type { Books } from './books.ts';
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

export function accountIdOfKey(books: Books, type: 'secret' | 'publishable', key: string): string | null {
  const row = books.get('keys', key);
  return row?.type === type && !row.isRevoked ? row.accountId : null;
}
