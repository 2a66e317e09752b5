import { syncXero } from '../accounting/xero/sync-xero.ts';
import { MINUTE_MS } from '../platform/clock.ts';
import { dueOn } from '../sandbox/xero/store.ts';

const MOST_PASSES = 200;

/** Goes to Xero's consent page and allows these tenants. The result is ready for `xero.connect`. */
export async function signInToXero({ staff, sandbox }, tenantIds: string[]) {
  const back = sandbox.xero.consent((await staff.xero.authorize()).url, tenantIds);
  return Object.fromEntries(new URL(back).searchParams);
}

/** Ready for `xero.saveMapping`. `funds` gives a code for a fund's id. */
export async function chooseAccounts({ staff }, { startsOn = '2027-01-01', funds = {} } = {}) {
  const { accounts } = await staff.xero.get();
  const idOf = (code) => accounts.find((account) => account.code === code).id;
  return {
    startsOn,
    income: idOf('200'),
    coveredFees: idOf('260'),
    holding: idOf('850'),
    stripe: idOf('091'),
    gocardless: idOf('092'),
    offline: idOf(null),
    funds: Object.fromEntries(Object.entries(funds).map(([id, code]) => [id, idOf(code)])),
  };
}

/** Connects a world's organization to a new tenant, and gives the means to look into that. */
export async function connectXero(world, settings = {}) {
  const { app, org, staff, clock, rows } = world;
  const { store } = world.sandbox.xero;
  const tenantId = world.sandbox.xero.createTenant('Sample tenant');
  const reconnect = async () => staff.xero.connect(await signInToXero(world, [tenantId]));
  await reconnect();
  await staff.xero.saveMapping(await chooseAccounts(world, settings));

  const documents = () => store.all('documents', tenantId).filter(({ isVoid }) => !isVoid);
  const runOnce = () => syncXero(app, org);
  return {
    tenantId,
    reconnect,
    documents,
    runOnce,
    payments: () =>
      store.all('settlements', tenantId).filter((each) => !each.isDeleted && !each.creditNoteId),
    setTenant: (changes) => store.put('tenants', { ...store.get('tenants', tenantId), ...changes }),
    /** As the queue would, waiting out each pause, until nothing is waiting. */
    async sync() {
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        clock.advance(MINUTE_MS);
        await runOnce();
        const [state] = await rows('select synced_at, leased_until from xero_connections where org_id = $1', [
          org.id,
        ]);
        if (+state.synced_at === +clock.now()) return;
        if (state.leased_until > clock.now()) clock.set(state.leased_until);
      }
      throw new Error(`The sync did not finish: ${(await staff.xero.get()).lastError}`);
    },
    /** A line for each of Xero's documents, without the reference that all of one subject's share. */
    statement: () =>
      documents().map((document) => {
        const lines = document.lines.map(({ accountCode, hundredths }) => `${accountCode}:${hundredths}`);
        const settled = store
          .settlementsOf(document.id)
          .map(
            ({ creditNoteId, date, hundredths }) =>
              `${creditNoteId ? 'credit' : date.slice(5)} ${hundredths}`,
          );
        const name = `${document.kind}${document.number.slice(document.reference.length)}`;
        return `${name} ${document.date.slice(5)} ${lines.join(' ')} [${settled.join(', ')}] due ${dueOn(store, document)}`;
      }),
  };
}

/**
 * Compares the stand-in's own books with our tables, by sums that owe nothing to the code that syncs. For books that
 * began before anything happened.
 */
export async function differencesFromXero({ rows, org, sandbox, staff }, xero) {
  const { store } = sandbox.xero;
  const { mapping, accounts, failures } = await staff.xero.get();
  const sums = new Map<string, number>();
  const add = (name: string, amount: number) => sums.set(name, (sums.get(name) ?? 0) + Number(amount));
  const codeOf = (id) => accounts.find((account) => account.id === id).code;
  const incomeOf = (row) => `account ${codeOf(mapping.funds[row.fund_id] ?? mapping.income)} ${row.currency}`;

  const plans = await rows(
    `select p.fund_id, p.currency, r.reference, case p.status when 'canceled' then 0
              else total_amount_cents - paid_amount_cents - forgiven_amount_cents end as balance
     from payment_plans p left join xero_records r on r.subject_id = p.id
     where p.org_id = $1 and kind <> 'recurring' and (p.status <> 'pending' or paid_amount_cents > 0)`,
    [org.id],
  );
  for (const plan of plans) {
    add(`due on ${plan.reference}`, plan.balance);
    add(incomeOf(plan), plan.balance);
  }
  const contributions = await rows(
    `select c.*, c.received_on::text as day, coalesce(g.provider, 'offline') as source from contributions c
     join contributions o on o.id = coalesce(c.original_id, c.id) left join payment_attempts a on a.id = o.attempt_id
     left join gateway_accounts g on g.id = coalesce(a.gateway_account_id, o.gateway_account_id) where c.org_id = $1`,
    [org.id],
  );
  for (const row of contributions) {
    add(`cash in ${mapping[row.source]} on ${row.day} ${row.currency}`, row.amount_cents);
    add(incomeOf(row), row.amount_cents - row.excess_cents - row.covered_fee_cents);
    add(`account ${codeOf(mapping.coveredFees)} ${row.currency}`, row.covered_fee_cents);
    add(`account ${codeOf(mapping.holding)} ${row.currency}`, row.excess_cents);
  }

  for (const document of xero.documents()) {
    const { kind, reference, number, currency, lines } = document;
    const sign = kind === 'Invoice' ? -1 : 1;
    add(kind === 'Invoice' ? `due on ${reference}` : `left of ${number}`, -dueOn(store, document));
    for (const { accountCode, hundredths } of lines)
      add(`account ${accountCode} ${currency}`, sign * hundredths);
    for (const { accountId, date, hundredths } of store.settlementsOf(document.id))
      if (accountId) add(`cash in ${accountId} on ${date} ${currency}`, sign * hundredths);
  }
  const names = [
    ...xero.documents().map(({ number }) => number.split('/')[0]),
    ...xero.payments().map(({ documentId, reference }) => `${reference} on ${documentId}`),
    ...store.all('contacts', xero.tenantId).map(({ number }) => `contact ${number}`),
  ].sort();
  return [
    ...failures.map(({ reference, error }) => `${reference}: ${error}`),
    ...[...sums]
      .filter(([, amount]) => amount !== 0)
      .map(([name, amount]) => `Xero lacks ${amount}: ${name}`),
    ...names.filter((name, index) => name === names[index - 1]).map((name) => `Twice: ${name}`),
  ];
}
