import type { PersonDraft } from '../../../shared/people/person-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import { addPeople } from '../../people/add-people.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';

export function createPerson(app: App, caller: Caller, draft: PersonDraft): Promise<{ id: string }> {
  return inTransaction(app, async (tx) => {
    const [holder] = await addPeople(tx, caller, [draft]);
    if (holder?.isNew) return { id: holder.id };
    const message = `${holder?.name ?? 'Someone'} already has this address.`;
    throw new AppError('invalid', message, { email: message });
  });
}
