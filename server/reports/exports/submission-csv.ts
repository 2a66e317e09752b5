import { describeAnswer } from '../../../shared/forms/answers.ts';
import type { OrderLine } from '../../../shared/forms/order-schemas.ts';
import {
  type RecordedAnswer,
  submissionFilter,
  type SubmissionRow,
} from '../../../shared/plans/submission-schemas.ts';
import { dayOf } from '../../orgs/scope-conditions.ts';
import { submissionListing } from '../../plans/submissions/list-submissions.ts';
import type { Listing } from '../../platform/database/page.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { amount, streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';

interface Row extends SubmissionRow {
  payerPhone: string | null;
  personId: string;
  submittedOn: string;
  answers: RecordedAnswer[];
  orderLines: OrderLine[];
  discountCents: number;
}

const COLUMNS: Columns<Row> = [
  ['submitted_on', (row) => row.submittedOn],
  ['form', (row) => row.formTitle],
  ['payer', (row) => row.payerName],
  ['email', (row) => row.payerEmail],
  ['phone', (row) => row.payerPhone],
  ['payment_option', (row) => row.paymentOption],
  ['currency', (row) => row.currency],
  ['total', amount('totalAmountCents')],
  ['person_id', (row) => row.personId],
  ['form_submission_id', (row) => row.id],
];

/** A column for each question as it was worded on the day. One that a form asks twice gets two. */
async function answerColumns({ db, org }: Source, { from }: Listing): Promise<Columns<Row>> {
  const questions = await query<{ label: string; turn: number }>(
    db,
    sql`select label, turn from (select s.answers from ${from}) s, lateral (
          select answer->>'label' as label, place, row_number() over (partition by answer->>'label' order by place) as turn
          from jsonb_array_elements(s.answers) with ordinality as asked (answer, place)
        ) question group by label, turn order by min(place), label`,
  );
  return questions.map(({ label, turn }) => [
    turn === 1 ? label : `${label} (${turn})`,
    ({ answers }) => {
      const answer = answers.filter((each) => each.label === label)[turn - 1];
      if (!answer?.value) return null;
      // Text stays as it was stored, which for a date is the ISO form.
      if (typeof answer.value === 'string') return answer.value;
      return describeAnswer(answer.type, answer.value, org).join(', ');
    },
  ]);
}

/** The quantity of each priced option, and any discount. They are left out where no order has one. */
async function orderColumns({ db }: Source, { from }: Listing): Promise<Columns<Row>> {
  const options = await query<{ label: string }>(
    db,
    sql`select line ->> 'label' as label
        from (select s.order_lines from ${from}) s, jsonb_array_elements(s.order_lines) with ordinality as ordered (line, place)
        group by 1 order by max(place), 1`,
  );
  const discounted = await query(db, sql`select from ${from} and s.discount_cents > 0 limit 1`);
  const columns: Columns<Row> = options.map(({ label }) => [
    `${label} (quantity)`,
    ({ orderLines }) => orderLines.find((line) => line.label === label)?.quantity ?? null,
  ]);
  return discounted.length > 0 ? [...columns, ['discount', amount('discountCents')]] : columns;
}

export async function* submissionCsv(source: Source, filter: object): CsvLines {
  const listing = submissionListing(source.org, submissionFilter.parse(filter));
  const more = sql`s.payer_phone, s.person_id, s.answers, s.order_lines, s.discount_cents, ${dayOf(sql`s.created_at`, source.org)} as submitted_on`;
  yield* csvLinesOf(
    [...COLUMNS, ...(await answerColumns(source, listing)), ...(await orderColumns(source, listing))],
    streamRows(source.db, listing, more),
  );
}
