import { symmetricDecrypt, symmetricEncrypt } from 'better-auth/crypto';
import type { App } from '../../platform/app.ts';
import { identifier, query, sql, type Sql } from '../../platform/database/sql.ts';
import type { Secrets } from '../../platform/secrets.ts';

interface Place {
  /** What an operator would call these, and what to do when their secret is lost. */
  kind: { name: string; remedy: string };
  table: string;
  /** A unique column. */
  key: string;
  column: string;
  /** For a value inside JSON. */
  field?: string;
  where?: Sql;
  /** As its subject gives it to `encrypt`. Null for Better Auth's, which has a cipher of its own. */
  context: Sql | null;
}

const ORG = sql`org_id::text`;

const GATEWAY = {
  kind: { name: 'payment provider keys', remedy: 'Enter them again in Settings.' },
  table: 'gateway_accounts',
  key: 'id',
  context: ORG,
};
const ENDPOINT = {
  kind: { name: 'secrets of outgoing webhooks', remedy: 'Give each endpoint a new secret in Settings.' },
  table: 'webhook_endpoints',
  key: 'id',
  context: sql`id::text`,
};
const TWO_FACTOR = {
  kind: { name: 'two-factor secrets and backup codes', remedy: 'Run `pledgeline staff reset-two-factor`.' },
  table: 'staff_two_factors',
  key: 'id',
  context: null,
};
// Mail that has gone is never written again.
const MAIL = {
  kind: { name: 'codes and links in waiting mail', remedy: 'Their readers must ask for new ones.' },
  table: 'emails',
  key: 'id',
  column: 'message',
  where: sql`(status = 'queued' or status = 'failed')`,
  context: ORG,
};

/** Everything in the database that `APP_SECRET` encrypts. A test fails for an `_encrypted` column that is missing. */
export const PLACES: Place[] = [
  { ...GATEWAY, column: 'secret_key_encrypted' },
  { ...GATEWAY, column: 'webhook_secret_encrypted' },
  { ...ENDPOINT, column: 'secret_encrypted' },
  { ...ENDPOINT, column: 'previous_secret_encrypted' },
  {
    kind: { name: 'secrets for reported payments', remedy: 'Make a new one in Settings.' },
    table: 'hook_secrets',
    key: 'org_id',
    column: 'secret_encrypted',
    context: sql`'attempt hook ' || org_id`,
  },
  {
    kind: { name: 'connections to Xero', remedy: 'Connect Xero again in Settings.' },
    table: 'xero_connections',
    key: 'org_id',
    column: 'tokens_encrypted',
    context: sql`'xero ' || org_id`,
  },
  { ...TWO_FACTOR, column: 'secret' },
  { ...TWO_FACTOR, column: 'backup_codes' },
  { ...MAIL, field: 'encryptedCode' },
  { ...MAIL, field: 'encryptedUrl' },
];

export interface EncryptedValue {
  place: Place;
  key: string;
  encrypted: string;
  context: string | null;
}

export async function readValues({ db }: App): Promise<EncryptedValue[]> {
  const values: EncryptedValue[][] = [];
  for (const place of PLACES) {
    const { table, key, column, field, where = sql`true`, context } = place;
    const value = field ? sql`(${identifier(column)} ->> ${field}::text)` : identifier(column);
    const rows = await query<Omit<EncryptedValue, 'place'>>(
      db,
      sql`select ${identifier(key)} as key, ${value} as encrypted, ${context ?? sql`null`} as context
          from ${identifier(table)} where ${value} is not null and ${where}`,
    );
    values.push(rows.map((row) => ({ place, ...row })));
  }
  return values.flat();
}

/** Null if these are not the secrets that stored it. */
export async function openValue(
  secrets: Secrets,
  { encrypted, context }: EncryptedValue,
): Promise<string | null> {
  if (context !== null) return secrets.decrypt(encrypted, context);
  return symmetricDecrypt({ key: secrets.sessionSecret, data: encrypted }).catch(() => null);
}

export async function storeValue(
  { db, secrets }: App,
  { place, key, context }: EncryptedValue,
  plainText: string,
): Promise<void> {
  const encrypted =
    context === null
      ? await symmetricEncrypt({ key: secrets.sessionSecret, data: plainText })
      : secrets.encrypt(plainText, context);
  const column = identifier(place.column);
  const value = place.field
    ? sql`${column} || jsonb_build_object(${place.field}::text, ${encrypted}::text)`
    : sql`${encrypted}`;
  await query(
    db,
    sql`update ${identifier(place.table)} set ${column} = ${value} where ${identifier(place.key)} = ${key}`,
  );
}
