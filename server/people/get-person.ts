import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { People, type Person } from './tables.ts';

/** For a person who was merged away, returns the person who was kept, so that old links still work. */
export async function getPerson({ db }: App, org: Organization, id: string): Promise<Person> {
  const person = await db.findOne(People, { orgId: org.id, id });
  if (!person) throw new AppError('not_found', 'That person does not exist.');
  return person.mergedIntoId ? db.findOneOrFail(People, { orgId: org.id, id: person.mergedIntoId }) : person;
}
