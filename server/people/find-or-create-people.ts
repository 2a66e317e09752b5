import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { newIds } from '../platform/ids.ts';
import { peopleAt } from './match-people.ts';
import { People, type Person } from './tables.ts';

export type Newcomer = Pick<Person, 'name' | 'email'> & Partial<Pick<Person, 'phone' | 'paymentPlanEnabled'>>;

export interface KnownPerson extends Pick<Person, 'id' | 'name' | 'email' | 'phone'> {
  /** Whether this very call made them. */
  isNew: boolean;
}

interface Options {
  /** Marks those who are made as this import's, so that undoing it can remove them. */
  importId?: string;
  /** Locks them all against a merge or an erasure until the commit. */
  holdsOffMerges?: boolean;
}

const emailOf = ({ email }: Newcomer): string => email.toLowerCase();

/**
 * Every person is made here, in two statements however many there are. Anyone who is known already is left as they are.
 * The function that is returned tells who each of the newcomers is.
 */
export async function findOrCreatePeople(
  { db, clock }: Transaction,
  orgId: string,
  newcomers: Newcomer[],
  { importId, holdsOffMerges = false }: Options = {},
): Promise<(newcomer: Newcomer) => KnownPerson> {
  const rows = distinct(newcomers);
  const emails = rows.map(emailOf);
  const ids = newIds(rows.length);
  const now = clock.now();
  await query(
    db,
    sql`insert into people (org_id, import_id, created_at, updated_at, id, email, name, phone, payment_plan_enabled)
        select ${orgId}, ${importId ?? null}, ${now}, ${now}, * from unnest(
          ${ids}::uuid[], ${emails}::text[], ${rows.map(({ name }) => name)}::text[], ${rows.map(({ phone }) => phone ?? null)}::text[],
          ${rows.map(({ paymentPlanEnabled }) => paymentPlanEnabled ?? false)}::boolean[])
        on conflict do nothing`,
  );
  const people = await query<Omit<KnownPerson, 'isNew'> & { givenEmail: string }>(
    db,
    sql`select known.email as given_email, person.id, person.name, person.email, person.phone from ${peopleAt(orgId, emails)}
        ${holdsOffMerges ? sql`order by person.id for key share of person` : sql``}`,
  );
  const made = new Set(ids);
  const byEmail = new Map(
    people.map(({ givenEmail, id, name, email, phone }) => [
      givenEmail,
      { id, name, email, phone, isNew: made.has(id) },
    ]),
  );
  return (newcomer) => {
    const person = byEmail.get(emailOf(newcomer));
    if (!person) throw new Error('A person was stored and then not found.');
    return person;
  };
}

/** One for each e-mail address: the first that has a name, since someone without a name goes by their e-mail address. */
function distinct(newcomers: Newcomer[]): Newcomer[] {
  const byEmail = new Map<string, Newcomer>();
  for (const newcomer of newcomers) {
    const givenEmail = emailOf(newcomer);
    if ((byEmail.get(givenEmail)?.name ?? givenEmail) === givenEmail) byEmail.set(givenEmail, newcomer);
  }
  // In one order, so that two lists with addresses in common cannot deadlock.
  return [...byEmail.keys()].sort().flatMap((givenEmail) => byEmail.get(givenEmail) ?? []);
}

/** For one payer. Anyone can type any address into a form, so a person who has a name already is left exactly as they are. */
export async function findOrCreatePerson(
  tx: Transaction,
  orgId: string,
  { name, email, phone }: Pick<Person, 'name' | 'email' | 'phone'>,
): Promise<KnownPerson> {
  const payer = { name, email, phone };
  const found = (await findOrCreatePeople(tx, orgId, [payer]))(payer);
  if (found.name !== emailOf(payer)) return found;

  // Staff pasted this address without a name. It takes the first one given, as it would have without them.
  const named = { name, phone: found.phone ?? phone };
  await tx.db.nativeUpdate(
    People,
    { orgId, id: found.id, name: found.name },
    { ...named, updatedAt: tx.clock.now() },
  );
  return { ...found, ...named };
}
