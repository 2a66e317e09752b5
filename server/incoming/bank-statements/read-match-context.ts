import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { addDays, type CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Organization } from '../../orgs/tables.ts';
import { Payouts } from '../../payments/payouts/tables.ts';
import { readLedgers } from '../../plans/ledger-store.ts';
import { PLAN_IS_OPEN } from '../../plans/standing.ts';
import type { Plan } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { type Clue, type ClueIndex, indexHabit, indexName, indexReference, findClues } from './clues.ts';
import { type PlanExpectation, expectationOf } from './expectation.ts';
import { type HandRecordedPayment, RECORDED_WITHIN_DAYS } from './find-recorded.ts';
import { DATE_DRIFT_DAYS, findRepeats } from './find-repeats.ts';
import type { MatchContext } from './judge-lines.ts';
import type { StatementLine } from './tables.ts';
import { lineWords, namesAProvider } from './wording.ts';

const PLANS_AT_ONCE = 1000;

/**
 * Reads what these lines are judged against. To judge a stored line again, pass its id as `storedLineId`, so that it is
 * not taken for a repeat of itself.
 */
export async function readMatchContext(
  app: App,
  org: Organization,
  lines: StatementLine[],
  storedLineId?: string,
): Promise<MatchContext> {
  const days = lines.map(({ bookedOn }) => bookedOn).sort();
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last)
    return { clues: new Map(), repeats: new Map(), expectations: [], handRecordedPayments: [], payouts: [] };
  const around = (slackDays: number): [CalendarDate, CalendarDate] => [
    addDays(first, -slackDays),
    addDays(last, slackDays),
  ];
  const [from, to] = around(DATE_DRIFT_DAYS);

  const stored = storedLineId
    ? []
    : await query<StatementLine>(
        app.db,
        sql`select * from bank_lines where org_id = ${org.id} and booked_on between ${from} and ${to} order by id`,
      );
  const repeats = await findRepeats(lines, stored);
  const index = await readClueIndex(app, org, new Set(lines.flatMap(({ wording }) => lineWords(wording))));
  const clues = new Map<StatementLine, Clue[]>();
  await visitInTurns(lines, (line) => {
    if (repeats.get(line) !== 'known') clues.set(line, findClues(index, line.wording));
  });
  const personIds = [...new Set([...clues.values()].flat().map(({ personId }) => personId))];
  return {
    clues,
    repeats,
    expectations: await readExpectations(app, org, sql`p.person_id = any (${personIds})`),
    handRecordedPayments: await readHandRecordedPayments(
      app,
      org,
      around(RECORDED_WITHIN_DAYS),
      storedLineId,
    ),
    payouts: await app.db.find(Payouts, { orgId: org.id, arrivesOn: { $gte: from, $lte: to } }),
  };
}

async function readClueIndex({ db }: App, org: Organization, words: Set<string>): Promise<ClueIndex> {
  const index: ClueIndex = new Map();
  await visitInTurns(
    await query<{ id: string; name: string }>(
      db,
      sql`select id, name from people where org_id = ${org.id} and merged_into_id is null and erased_at is null`,
    ),
    (person) => indexName(index, person, (surname) => words.has(surname)),
  );
  type Wording = Omit<Clue, 'kind'> & { text: string };
  await visitInTurns(
    await query<Wording>(
      db,
      sql`select id as plan_id, person_id, bank_reference as text from payment_plans p
          where org_id = ${org.id} and bank_reference is not null and ${PLAN_IS_OPEN}`,
    ),
    ({ text, ...owner }) => indexReference(index, text, owner),
  );
  await visitInTurns(
    await query<Wording>(
      db,
      sql`select distinct r.payment_plan_id as plan_id, r.person_id, l.wording as text
          from review_items r join bank_lines l on l.review_item_id = r.id left join payment_plans p on p.id = r.payment_plan_id
          where r.org_id = ${org.id} and r.status = 'posted' and r.person_id is not null
            and r.reason is not null and l.wording is not null
            and (p.id is null or ${PLAN_IS_OPEN}) and not exists (select from contributions where original_id = r.contribution_id)`,
    ),
    ({ text, ...owner }) => indexHabit(index, text, owner),
  );
  return index;
}

/**
 * Reads what the open plans `p` that meet `where` expect. Plans that a provider collects are left out, since the
 * provider reports their payments.
 */
export async function readExpectations(app: App, org: Organization, where: Sql): Promise<PlanExpectation[]> {
  const plans = await query<Plan>(
    app.db,
    sql`select p.* from payment_plans p
        where p.org_id = ${org.id} and ${PLAN_IS_OPEN} and p.collection <> 'provider' and ${where} order by p.id`,
  );
  const expectations: PlanExpectation[] = [];
  for (const batch of splitIntoBatches(plans, PLANS_AT_ONCE)) {
    const ledgers = await readLedgers(app, org.id, batch);
    await visitInTurns(ledgers.values(), (ledger) => expectations.push(expectationOf(ledger, org.timeZone)));
  }
  return expectations;
}

/**
 * Reads the payments recorded by hand that a line could still be matched to. A reversed payment is left out, since its
 * money never arrived. So is one that another line is or may be, unless staff have posted that line as separate money.
 */
async function readHandRecordedPayments(
  { db }: App,
  org: Organization,
  [from, to]: [CalendarDate, CalendarDate],
  storedLineId?: string,
): Promise<HandRecordedPayment[]> {
  const payments = await query<HandRecordedPayment & { methodDescription: string | null }>(
    db,
    sql`select c.id, c.person_id, c.payment_plan_id, c.amount_cents, c.currency, c.received_on, c.offline_method, c.method_description,
               (select name from people where id = c.person_id) as person_name
        from contributions c
        where c.org_id = ${org.id} and c.received_on between ${from} and ${to} and c.kind = 'payment' and c.offline_method is not null
          and not exists (select from contributions where original_id = c.id and kind = 'reversal')
          and not exists (select from review_items where contribution_id = c.id and source = 'bank_statement')
          and not exists (
            select from bank_lines l left join review_items r on r.id = l.review_item_id
            where l.recorded_as_id = c.id and r.contribution_id is null and l.id is distinct from ${storedLineId ?? null}
          )
        order by c.received_on, c.id`,
  );
  // An imported payment that a provider took reaches the bank in a payout, and never as a line of its own.
  return payments.filter(({ methodDescription }) => !namesAProvider(methodDescription));
}
