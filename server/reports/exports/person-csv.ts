import { type Account, personFilter, type PersonRow } from '../../../shared/reports/person-list-schemas.ts';
import { personListing } from '../directory/list-people.ts';
import { amount, streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';

const NO_ACCOUNT = { currency: null, balanceCents: null, paidCents: null };

type Line = PersonRow & (Account | typeof NO_ACCOUNT);

const COLUMNS: Columns<Line> = [
  ['name', (line) => line.name],
  ['email', (line) => line.email],
  ['phone', (line) => line.phone],
  ['open_plans', (line) => line.openPlanCount],
  ['past_due', (line) => line.pastDue],
  ['next_payment_date', (line) => line.nextPaymentDate],
  ['currency', (line) => line.currency],
  ['balance', amount('balanceCents')],
  ['total_paid', amount('paidCents')],
  ['person_id', (line) => line.id],
  ['payment_plan_enabled', (line) => line.paymentPlanEnabled],
  ['groups', (line) => line.groupNames.join('; ')],
];

/** A person has a line for each of their currencies, since no cell can hold two. */
async function* linesOf(batches: AsyncIterable<PersonRow[]>): AsyncIterable<Line[]> {
  for await (const people of batches) {
    yield people.flatMap((person) =>
      (person.accounts.length > 0 ? person.accounts : [NO_ACCOUNT]).map((account) => ({
        ...person,
        ...account,
      })),
    );
  }
}

export function personCsv({ db, org, today }: Source, filter: object): CsvLines {
  return csvLinesOf(COLUMNS, linesOf(streamRows(db, personListing(org, today, personFilter.parse(filter)))));
}
