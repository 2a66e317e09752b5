// Reading and writing any number of Xero's records, in calls of the sizes that it takes.
import type { z } from 'zod';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { inWords, XeroFailure } from './xero-http.ts';
import { listOf, writtenReply } from './xero-replies.ts';

const RECORDS_A_CALL = 50;
/** Keeps a filter's URL under 2,000 characters. */
const VALUES_A_FILTER = 25;
const PAGE_SIZE = 1000;

/** Makes one call for one tenant, with a path under the accounting API. */
export type Send = <Reply>(
  call: {
    method: 'GET' | 'PUT' | 'POST' | 'DELETE';
    path: string;
    params?: Record<string, string>;
    body?: object;
  },
  schema: z.ZodType<Reply>,
) => Promise<Reply>;

/** A write answers with one of these for each record, in order. */
export type Outcome = { id: string; error?: undefined } | { error: string };

/** The values are our own references, which need no escaping. */
export async function find<Item>(
  send: Send,
  path: string,
  field: string,
  values: string[],
  item: z.ZodType<Item>,
  more = {},
): Promise<Item[]> {
  const found: Item[] = [];
  for (const batch of splitIntoBatches(values, VALUES_A_FILTER)) {
    const where = batch.map((value) => `${field}=="${value}"`).join(' OR ');
    for (let page = 1, isFull = true; isFull; page++) {
      const params = { where, page: String(page), pageSize: String(PAGE_SIZE), ...more };
      const items = await send({ method: 'GET', path, params }, listOf(path, item));
      found.push(...items);
      isFull = items.length >= PAGE_SIZE;
    }
  }
  return found;
}

export async function write(
  send: Send,
  method: 'PUT' | 'POST',
  name: string,
  records: object[],
  path = name,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const batch of splitIntoBatches(records, RECORDS_A_CALL)) {
    const call = { method, path, params: { summarizeErrors: 'false' }, body: { [name]: batch } };
    const schema = listOf(name, writtenReply).refine((replies) => replies.length === batch.length);
    outcomes.push(
      ...(await send(call, schema).then((replies) => replies.map(outcomeOf), refusing(batch.length))),
    );
  }
  return outcomes;
}

function outcomeOf(reply: z.output<typeof writtenReply>): Outcome {
  if (reply.ValidationErrors.length > 0) return { error: inWords(reply.ValidationErrors) };
  if (reply.StatusAttributeString === 'ERROR') return { error: 'Xero gave no reason.' };
  return { id: reply.InvoiceID ?? reply.CreditNoteID ?? reply.ContactID ?? '' };
}

export function refusing(count: number): (error: unknown) => Outcome[] {
  return (error) => {
    if (!(error instanceof XeroFailure) || error.kind !== 'refused') throw error;
    return Array.from({ length: count }, () => ({ error: error.message }));
  };
}
