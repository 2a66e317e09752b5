import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { newIds } from '../platform/ids.ts';
import { peopleAt } from './match-people.ts';
import { People, type Person } from './tables.ts';

export type Newcomer = Pick<Person, 'name' | 'email'> & Partial<Pick<Person, 'phone' | 'paymentPlanEnabled'>>;

export interface KnownPerson extends Pick<Person, 'id' | 'name' | 'email' | 'phone'> {
  /** Whether this call created the person. */
  isNew: boolean;
}

interface Options {
  /** Marks new people as created by this import, so that undoing the import can remove them. */
  importId?: string;
  /** Locks the people so that none can be merged or erased until the transaction ends. */
  holdsOffMerges?: boolean;
}

const emailOf = ({ email }: Newcomer): string => email.toLowerCase();

/**
 * The only place where people are created. It takes two statements however many newcomers there are, and does not
 * change anyone who exists already. Returns a function that gives the person for each newcomer.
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

/**
 * Keeps one newcomer for each e-mail address, preferring the first who has a name. A newcomer without a name has their
 * e-mail address in `name`.
 */
function distinct(newcomers: Newcomer[]): Newcomer[] {
  const byEmail = new Map<string, Newcomer>();
  for (const newcomer of newcomers) {
    const givenEmail = emailOf(newcomer);
    if ((byEmail.get(givenEmail)?.name ?? givenEmail) === givenEmail) byEmail.set(givenEmail, newcomer);
  }
  // Sort by e-mail address, so that two transactions that insert some of the same people cannot deadlock.
  return [...byEmail.keys()].sort().flatMap((givenEmail) => byEmail.get(givenEmail) ?? []);
}

/**
 * Finds or creates the person for one payer. Anyone can type any e-mail address into a form, so a person who already
 * has a name is not changed.
 */
export async function findOrCreatePerson(
  tx: Transaction,
  orgId: string,
  { name, email, phone }: Pick<Person, 'name' | 'email' | 'phone'>,
): Promise<KnownPerson> {
  const payer = { name, email, phone };
  const found = (await findOrCreatePeople(tx, orgId, [payer]))(payer);
  if (found.name !== emailOf(payer)) return found;

  // Staff added this e-mail address without a name. Store the name that its first payer gives, as would have happened
  // if the payer had created the person.
  const named = { name, phone: found.phone ?? phone };
  await tx.db.nativeUpdate(
    People,
    { orgId, id: found.id, name: found.name },
    { ...named, updatedAt: tx.clock.now() },
  );
  return { ...found, ...named };
}
