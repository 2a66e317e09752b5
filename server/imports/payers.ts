import { isEmail } from '../../shared/platform/email-address.ts';
import { LIMITS } from '../../shared/platform/limits.ts';
import type { Organization } from '../orgs/tables.ts';
import { type KnownPerson, findOrCreatePeople } from '../people/find-or-create-people.ts';
import { peopleAt } from '../people/match-people.ts';
import type { App, Transaction } from '../platform/app.ts';
import { lookUpInBatches } from '../platform/database/in-batches.ts';
import { query, sql } from '../platform/database/sql.ts';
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

/** Adds those who are new, and leaves anyone else as they are. Holds off a merge or an erasure until the commit. */
export function storePayers(
  tx: Transaction,
  { org, record }: Job,
  payers: Payer[],
): Promise<(payer: Payer) => KnownPerson> {
  return findOrCreatePeople(tx, org.id, payers, { importId: record.id, holdsOffMerges: true });
}
