import { z, ZodError } from 'zod';
import { showAccount, showContact, showDocument, type Shown } from './objects.ts';
import {
  createAllocation,
  createDocument,
  createPayment,
  deleteSettlement,
  Invalid,
  saveContact,
  type Scope,
  voidDocument,
} from './writes.ts';

export interface Call extends Scope {
  ids: Partial<Record<string, string>>;
  query: Partial<Record<string, string>>;
  body: unknown;
}

export interface Reply {
  status: number;
  body: object;
}

export interface Endpoint {
  method: 'get' | 'put' | 'post' | 'delete';
  path: string;
  run(call: Call): Reply;
}

function tried(write: () => Shown): Shown {
  try {
    return { ...write(), StatusAttributeString: 'OK' };
  } catch (error) {
    if (!(error instanceof Invalid || error instanceof ZodError)) throw error;
    const Message = error instanceof ZodError ? z.prettifyError(error) : error.message;
    return { StatusAttributeString: 'ERROR', ValidationErrors: [{ Message }] };
  }
}

export function refusal(Message: string, Elements: Shown[] = []): Reply {
  return { status: 400, body: { ErrorNumber: 10, Type: 'ValidationException', Message, Elements } };
}

function batch(name: string, write: (call: Call, record: unknown) => Shown): Endpoint['run'] {
  return (call) => {
    const records = z.record(z.string(), z.array(z.unknown())).safeParse(call.body).data?.[name];
    if (!records || call.query.summarizeErrors !== 'false')
      return refusal(`Send ${name}, with summarizeErrors=false`);
    return { status: 200, body: { [name]: records.map((record) => tried(() => write(call, record))) } };
  };
}

function deleting(wrap: (shown: Shown) => object): Endpoint['run'] {
  return (call) => {
    const shown = tried(() => deleteSettlement(call, call.ids.id ?? ''));
    return shown.ValidationErrors
      ? refusal('The request is not valid', [shown])
      : { status: 200, body: wrap(shown) };
  };
}

/** Of Xero's filters, only `Field=="value"`, joined by OR. */
function list<Row>(
  name: string,
  field: string,
  rows: (call: Call) => Row[],
  valueOf: (row: Row) => string,
  show: (row: Row, call: Call) => Shown,
): Endpoint['run'] {
  return (call) => {
    const { where = '', page = '1', pageSize = '100' } = call.query;
    const values = where.split(' OR ').map((term) => new RegExp(`^${field}=="([^"]*)"$`).exec(term)?.[1]);
    if (where && values.includes(undefined)) return refusal('The filter cannot be read');
    const size = Math.min(Number(pageSize), 1000);
    const found = rows(call).filter((row) => !where || values.includes(valueOf(row)));
    const shown = found.slice((Number(page) - 1) * size, Number(page) * size).map((row) => show(row, call));
    return { status: 200, body: { [name]: shown } };
  };
}

const documentEndpoints = (['Invoice', 'CreditNote'] as const).flatMap((kind): Endpoint[] => {
  const [name, path] = [`${kind}s`, `/${kind}s`];
  const run = list(
    name,
    'Reference',
    ({ store, tenant }) => store.all('documents', tenant.id).filter((each) => each.kind === kind),
    ({ reference }) => reference,
    (document, { store }) => showDocument(store, document),
  );
  return [
    { method: 'get', path, run },
    { method: 'put', path, run: batch(name, (call, record) => createDocument(call, kind, record)) },
    { method: 'post', path, run: batch(name, (call, record) => voidDocument(call, kind, record)) },
  ];
});

export const ENDPOINTS: Endpoint[] = [
  ...documentEndpoints,
  {
    method: 'get',
    path: '/Accounts',
    run: ({ store, tenant }) => ({
      status: 200,
      body: { Accounts: store.all('accounts', tenant.id).map(showAccount) },
    }),
  },
  {
    method: 'get',
    path: '/Contacts',
    run: list(
      'Contacts',
      'ContactNumber',
      ({ store, tenant }) => store.all('contacts', tenant.id),
      ({ number }) => number,
      showContact,
    ),
  },
  { method: 'post', path: '/Contacts', run: batch('Contacts', saveContact) },
  { method: 'put', path: '/Payments', run: batch('Payments', createPayment) },
  { method: 'post', path: '/Payments/:id', run: deleting((shown) => ({ Payments: [shown] })) },
  {
    method: 'put',
    path: '/CreditNotes/:creditId/Allocations',
    run: batch('Allocations', (call, record) => createAllocation(call, call.ids.creditId ?? '', record)),
  },
  { method: 'delete', path: '/CreditNotes/:creditId/Allocations/:id', run: deleting((shown) => shown) },
];
