import type { Outcome, Send } from '../../gateways/xero/xero-batches.ts';
import { findContacts, saveContacts } from '../../gateways/xero/xero-books.ts';
import { digestOf } from '../../platform/digest.ts';

const MOST_NAME_LENGTH = 200;

/** A person who has or needs a Xero contact, with the ids of the people who were merged into them. */
export interface ContactPerson {
  id: string;
  name: string;
  mergedIds: string[];
}

function contactNumberOf(personId: string): string {
  return `PL-${digestOf(personId).slice(0, 16).toUpperCase()}`;
}

/**
 * Xero requires contact names to be unique and allows no angle brackets, so remove any brackets and add the
 * end of the contact number.
 */
function contactNameOf(name: string, number: string): string {
  const plain = Array.from(name.replace(/[<>\s]+/g, ' ').trim())
    .slice(0, MOST_NAME_LENGTH)
    .join('');
  return `${plain} (${number.slice(-6)})`.trim();
}

/**
 * Adds contacts for the people in `neededIds`, and renames those whose person has been renamed, merged or erased. No
 * e-mail address is sent, so Xero's own reminders can never chase a payer who is on schedule. Returns each contact's id
 * or error, by person id.
 */
export async function syncContacts(
  send: Send,
  people: ContactPerson[],
  neededIds: Set<string>,
): Promise<Map<string, Outcome>> {
  const wanted = people.flatMap((person) =>
    [person.id, ...person.mergedIds].map((id) => ({
      id,
      person,
      number: contactNumberOf(id),
      name: contactNameOf(person.name, contactNumberOf(id)),
    })),
  );
  const existing = await findContacts(
    send,
    wanted.map(({ number }) => number),
  );
  const outcomes = new Map<string, Outcome>();
  const changes = wanted.flatMap((each) => {
    const contact = existing.find(({ number }) => number === each.number);
    if (contact) outcomes.set(each.id, { id: contact.id });
    return (contact ? contact.name !== each.name : neededIds.has(each.id))
      ? [{ ...each, contactId: contact?.id }]
      : [];
  });
  const saved = await saveContacts(
    send,
    changes.map(({ contactId, number, name }) => ({ id: contactId, number, name })),
  );
  changes.forEach(({ id, person, name }, index) => {
    const outcome = saved[index];
    // The error is stored and would outlast the person's erasure, so take their name out of it.
    if (outcome?.error) outcomes.set(person.id, { error: outcome.error.replaceAll(name, 'of this payer') });
    else if (outcome && !outcomes.has(id)) outcomes.set(id, outcome);
  });
  return outcomes;
}
