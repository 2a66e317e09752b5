import { isEmail } from '../../shared/platform/email-address.ts';
import { LIMITS } from '../../shared/platform/limits.ts';
import type { Organization } from '../orgs/tables.ts';
import type { Person } from '../people/tables.ts';
import type { App, Transaction } from '../platform/app.ts';
import { lookUpInBatches } from '../platform/database/in-batches.ts';
import { query, sql, type Sql } from '../platform/database/sql.ts';
import { newIds } from '../platform/ids.ts';
import type { Cells } from './cells.ts';
import type { Field, Job } from './kind.ts';
import { counted } from './wording.ts';

export const PAYER_FIELDS = {
  email: {
    label: 'E-mail',
    names: [
      'email',
      'email address',
      'mail',
      'donor email',
      'payer email',
      'contact email',
      'parent email',
      'customer email',
      'primary email',
    ],
    endings: ['email', 'emailaddress'],
  },
  name: {
    label: 'Name',
    names: [
      'full name',
      'donor name',
      'payer name',
      'contact name',
      'parent name',
      'customer name',
      'display name',
      'name',
      'donor',
      'payer',
      'parent',
      'member',
    ],
  },
  first_name: {
    label: 'First name',
    names: ['first name', 'given name', 'forename'],
    endings: ['firstname'],
    isRare: true,
  },
  last_name: {
    label: 'Last name',
    names: ['last name', 'surname', 'family name'],
    endings: ['lastname'],
    isRare: true,
  },
} satisfies Record<string, Field>;

type PayerField = keyof typeof PAYER_FIELDS;
export const PAYER_FIELD_NAMES = Object.keys(PAYER_FIELDS) as PayerField[];

export interface Payer {
  email: string;
  name: string;
}

/** Someone without a name goes by their address, until they give one. */
export function readPayer(cells: Cells<PayerField>): Payer | null {
  const written = cells.text('email', LIMITS.email) ?? cells.lacks('email', 'The e-mail address');
  const email = written?.toLowerCase().replace(/^mailto:/, '');
  const parts = [cells.text('first_name', LIMITS.name / 2 - 1), cells.text('last_name', LIMITS.name / 2)];
  const name = cells.text('name') ?? parts.filter(Boolean).join(' ');
  if (!email) return null;
  return isEmail(email)
    ? { email, name: name || email.slice(0, LIMITS.name) }
    : cells.refuse('email', 'is not an e-mail address');
}

export function noteNameless(payers: Payer[]): string[] {
  const count = payers.filter(({ name, email }) => name === email).length;
  return count > 0
    ? [`${counted(count, 'row has', 'rows have')} no name. Anyone who is new goes by their e-mail address.`]
    : [];
}

/** The rows `known.email` and `person`, where an address that was merged leads to the person who was kept. */
export function peopleAt(orgId: string, emails: string[]): Sql {
  return sql`people known join people person
    on person.id = coalesce(known.merged_into_id, known.id) and known.org_id = ${orgId} and known.email = any (${emails})`;
}

export async function personIdsOf(
  { db }: App,
  org: Organization,
  payers: Payer[],
): Promise<Map<string, string>> {
  const found = await lookUpInBatches([...new Set(payers.map(({ email }) => email))], (emails) =>
    query<{ email: string; id: string }>(
      db,
      sql`select known.email, person.id from ${peopleAt(org.id, emails)}`,
    ),
  );
  return new Map(found.map(({ email, id }) => [email, id]));
}

export type KnownPerson = Pick<Person, 'id' | 'name' | 'email' | 'phone'>;

/** Adds those who are new, and leaves anyone else as they are. Holds off a merge or an erasure until the commit. */
export async function storePayers(
  { db, clock }: Transaction,
  { org, record }: Job,
  payers: Payer[],
): Promise<(payer: Payer) => KnownPerson> {
  const names = new Map<string, string>();
  for (const { email, name } of payers) if ((names.get(email) ?? email) === email) names.set(email, name);
  // In one order, so that two lists with addresses in common cannot deadlock.
  const emails = [...names.keys()].sort();
  await query(
    db,
    sql`insert into people (id, org_id, email, name, import_id, created_at, updated_at)
        select id, ${org.id}, email, name, ${record.id}, ${clock.now()}, ${clock.now()}
        from unnest(${newIds(emails.length)}::uuid[], ${emails}::text[], ${emails.map((email) => names.get(email))}::text[]) as new (id, email, name)
        on conflict do nothing`,
  );
  const people = await query<KnownPerson & { address: string }>(
    db,
    sql`select known.email as address, person.id, person.name, person.email, person.phone from ${peopleAt(org.id, emails)}
        order by person.id for key share of person`,
  );
  const byAddress = new Map(people.map((person) => [person.address, person]));
  return ({ email }) => {
    const person = byAddress.get(email);
    if (!person) throw new Error('A person was stored and then not found.');
    return person;
  };
}
