import type { Outcome, Send } from '../../gateways/xero/xero-batches.ts';
import { findContacts, saveContacts } from '../../gateways/xero/xero-books.ts';
import { digestOf } from '../../platform/digest.ts';

const MOST_NAME_LENGTH = 200;

/** A person as Xero should have them, and everyone who was merged into them. */
export interface Payer {
  id: string;
  name: string;
  aliasIds: string[];
}

function numberOf(personId: string): string {
  return `PL-${digestOf(personId).slice(0, 16).toUpperCase()}`;
}

/** Xero wants every name to be unique, and takes no angle brackets in one. */
function nameOf(name: string, number: string): string {
  const plain = Array.from(name.replace(/[<>\s]+/g, ' ').trim())
    .slice(0, MOST_NAME_LENGTH)
    .join('');
  return `${plain} (${number.slice(-6)})`.trim();
}

/**
 * Adds the contacts that are needed, and renames those whose person has been renamed, merged or erased. No address is
 * sent, so Xero's own reminders can never chase a payer who is on schedule.
 */
export async function syncContacts(
  send: Send,
  payers: Payer[],
  neededIds: Set<string>,
): Promise<Map<string, Outcome>> {
  const wanted = payers.flatMap((payer) =>
    [payer.id, ...payer.aliasIds].map((id) => ({
      id,
      payer,
      number: numberOf(id),
      name: nameOf(payer.name, numberOf(id)),
    })),
  );
  const held = await findContacts(
    send,
    wanted.map(({ number }) => number),
  );
  const outcomes = new Map<string, Outcome>();
  const changes = wanted.flatMap((each) => {
    const contact = held.find(({ number }) => number === each.number);
    if (contact) outcomes.set(each.id, { id: contact.id });
    return (contact ? contact.name !== each.name : neededIds.has(each.id))
      ? [{ ...each, contactId: contact?.id }]
      : [];
  });
  const saved = await saveContacts(
    send,
    changes.map(({ contactId, number, name }) => ({ id: contactId, number, name })),
  );
  changes.forEach(({ id, payer, name }, index) => {
    const outcome = saved[index];
    // The reason is stored, and must not outlive an erasure.
    if (outcome?.error) outcomes.set(payer.id, { error: outcome.error.replaceAll(name, 'of this payer') });
    else if (outcome && !outcomes.has(id)) outcomes.set(id, outcome);
  });
  return outcomes;
}
