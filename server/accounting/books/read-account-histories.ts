import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { minus } from '../../../shared/platform/money.ts';
import type { Organization } from '../../orgs/tables.ts';
import { IS_HISTORY } from '../../plans/contributions/in-the-journal.ts';
import { PLAN_REMAINING } from '../../plans/standing.ts';
import type { Adjustment } from '../../plans/tables.ts';
import { type Database, query, sql, type Sql } from '../../platform/database/sql.ts';
import type { MoneyEvent, AccountHistory, AccountEvent } from './account-history.ts';
import { PAYMENT_REFERENCE, PLAN_IS_SUBJECT, PLAN_REFERENCE } from './subjects.ts';

interface EventStamp {
  id: string;
  at: Date;
  date: CalendarDate;
}

type SubjectDetails = Omit<AccountHistory, 'plan' | 'events'>;
type PlanRow = SubjectDetails &
  NonNullable<AccountHistory['plan']> & {
    surplusCents: number;
    canceledAt: Date | null;
    canceledOn: CalendarDate | null;
  };
type MoneyRow = EventStamp & MoneyEvent & { subjectId: string };
type AdjustmentRow = EventStamp & Pick<Adjustment, 'kind' | 'amountCents'> & { subjectId: string };
type AuditRow = EventStamp & {
  subjectId: string;
  /** The new total, if this row records a change of the total. */
  totalCents: number | null;
  /** The total before that change, or the total that the plan was created with. */
  formerTotalCents: number | null;
  isReclassified: boolean;
  fromFundId: string | null;
  toFundId: string | null;
};
type StampedEvent = EventStamp & AccountEvent;

const ADJUSTMENT_LABELS: Record<Adjustment['kind'], string> = {
  scholarship: 'Scholarship',
  write_off: 'Written off',
  skip: 'Installment forgiven',
  remainder: 'Remainder forgiven',
};

/** Sorts after every UUID, so that a cancellation comes after other events with the same timestamp. */
const LAST_ID = 'g';

/**
 * Reads the histories of these subjects, and skips any id that is not a subject's. `db` must be a snapshot, so that the
 * several queries agree.
 */
export async function readAccountHistories(
  db: Database,
  org: Organization,
  ids: string[],
): Promise<AccountHistory[]> {
  const dayOf = (instant: Sql): Sql => sql`(${instant} at time zone ${org.timeZone})::date`;
  const stamp = sql`id, created_at as at, ${dayOf(sql`created_at`)} as date`;
  const plans = await query<PlanRow>(
    db,
    sql`select p.id, ${PLAN_REFERENCE} as reference, p.person_id, person.name as payer_name, p.currency, p.name, p.fund_id,
               p.total_amount_cents as total_cents, p.surplus_cents, ${PLAN_REMAINING} as balance_cents,
               ${dayOf(sql`p.created_at`)} as opened_on, p.canceled_at, ${dayOf(sql`p.canceled_at`)} as canceled_on,
               coalesce((select max(due_date) from payment_plan_installments where payment_plan_id = p.id), p.anchor_date) as last_due_on
        from payment_plans p join people person on person.id = p.person_id
        where p.org_id = ${org.id} and p.id = any (${ids}) and ${PLAN_IS_SUBJECT}`,
  );
  const payments = await query<SubjectDetails>(
    db,
    sql`select c.id, ${PAYMENT_REFERENCE} as reference, c.person_id, person.name as payer_name, c.currency
        from contributions c join people person on person.id = c.person_id where c.org_id = ${org.id} and c.id = any (${ids})`,
  );
  const planIds = plans.map(({ id }) => id);
  const money = await readMoney(db, org, planIds, payments);
  const adjustments = await query<AdjustmentRow>(
    db,
    sql`select ${stamp}, payment_plan_id as subject_id, kind, amount_cents from plan_adjustments
        where org_id = ${org.id} and payment_plan_id = any (${planIds})`,
  );
  // The tables hold only the latest total and fund. Earlier ones, and when they changed, come from the audit log, which
  // is permanent.
  const audit = await query<AuditRow>(
    db,
    sql`select ${stamp}, subject_id, details #> '{to,fundId}' is not null as is_reclassified,
               details #>> '{from,fundId}' as from_fund_id, details #>> '{to,fundId}' as to_fund_id,
               coalesce(details ->> 'totalAmountCents', details ->> 'formerTotalCents')::bigint as former_total_cents,
               coalesce(details #>> '{change,totalAmountCents}', details #>> '{change,amountCents}')::bigint as total_cents
        from audit_log where org_id = ${org.id} and subject_id = any (${[...planIds, ...money.map(({ id }) => id)]})
          and action in ('plan.created', 'plan.total_changed', 'plan.amount_changed', 'plan.reclassified', 'contribution.reclassified')
        order by created_at, id`,
  );

  const [moneyOf, adjustmentsOf, auditOf] = [bySubject(money), bySubject(adjustments), bySubject(audit)];
  const moneyEvents = (subjectId: string): StampedEvent[] =>
    moneyOf(subjectId).flatMap((row) => {
      const moves = reclassificationsIn(auditOf(row.id), row.id);
      return [{ ...row, fundId: moves[0] ? moves[0].fromFundId : row.fundId }, ...moves];
    });
  const histories = new Map<string, AccountHistory>();
  for (const details of payments)
    histories.set(details.id, { ...details, plan: null, events: sortByTime(moneyEvents(details.id)) });
  for (const row of plans)
    histories.set(row.id, planHistory(row, auditOf(row.id), adjustmentsOf(row.id), moneyEvents(row.id)));
  return ids.flatMap((id) => histories.get(id) ?? []);
}

function readMoney(
  db: Database,
  org: Organization,
  planIds: string[],
  payments: SubjectDetails[],
): Promise<MoneyRow[]> {
  const paymentIds = payments.map(({ id }) => id);
  return query(
    db,
    sql`select 'money' as type, c.id, c.created_at as at, c.received_on as date, o.id as payment_id,
               case when c.payment_plan_id = any (${planIds}) then c.payment_plan_id else o.id end as subject_id,
               c.description, c.receipt_number, c.fund_id, c.excess_cents, c.covered_fee_cents,
               c.amount_cents - c.excess_cents - c.covered_fee_cents as owed_cents, ${IS_HISTORY} as is_history,
               coalesce(g.provider, 'offline') as source,
               c.kind <> 'payment' and exists (
                 select from refunds where payment_id = o.id and c.id in (contribution_id, reinstatement_id) and treatment = 'forgiven'
               ) as is_forgiving
        from contributions c join contributions o on o.id = coalesce(c.original_id, c.id)
        left join payment_attempts a on a.id = o.attempt_id
        left join gateway_accounts g on g.id = coalesce(o.gateway_account_id, a.gateway_account_id)
        where c.org_id = ${org.id}
          and (c.payment_plan_id = any (${planIds}) or c.id = any (${paymentIds}) or c.original_id = any (${paymentIds}))`,
  );
}

function planHistory(
  row: PlanRow,
  audit: AuditRow[],
  adjustments: AdjustmentRow[],
  money: StampedEvent[],
): AccountHistory {
  const { id, reference, personId, payerName, currency, name, canceledAt, canceledOn } = row;
  const moves = reclassificationsIn(audit, null);
  const originalTotalCents =
    audit.find((each) => each.formerTotalCents !== null)?.formerTotalCents ?? row.totalCents;
  const events = [...money, ...moves];

  // An order can be lowered below what was paid, but the plan's total goes no lower than the amount paid or forgiven.
  const leastCents = row.surplusCents > 0 ? row.totalCents : 0;
  let totalCents = originalTotalCents;
  for (const change of audit) {
    if (change.totalCents === null) continue;
    const amountCents = Math.max(change.totalCents, leastCents) - totalCents;
    totalCents += amountCents;
    const description = `Total ${amountCents > 0 ? 'raised' : 'lowered'}: ${name}`;
    events.push({ ...change, type: 'billed', description, amountCents });
  }
  for (const { kind, amountCents, ...stamp } of adjustments)
    events.push({
      ...stamp,
      type: 'billed',
      description: `${ADJUSTMENT_LABELS[kind]}: ${name}`,
      amountCents: minus(amountCents),
    });
  if (canceledAt && canceledOn)
    events.push({ type: 'canceled', id: LAST_ID, at: canceledAt, date: canceledOn });

  const { openedOn, lastDueOn, balanceCents } = row;
  const fundId = moves[0] ? moves[0].fromFundId : row.fundId;
  const plan = { name, openedOn, lastDueOn, balanceCents, totalCents: originalTotalCents, fundId };
  return { id, reference, personId, payerName, currency, plan, events: sortByTime(events) };
}

function reclassificationsIn(
  audit: AuditRow[],
  contributionId: string | null,
): Extract<StampedEvent, { type: 'reclassified' }>[] {
  return audit
    .filter(({ isReclassified, fromFundId, toFundId }) => isReclassified && fromFundId !== toFundId)
    .map((row) => ({ ...row, type: 'reclassified', contributionId }));
}

function sortByTime(events: StampedEvent[]): StampedEvent[] {
  return events.toSorted((a, b) => a.at.getTime() - b.at.getTime() || (a.id < b.id ? -1 : 1));
}

function bySubject<Row extends { subjectId: string }>(rows: Row[]): (id: string) => Row[] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(row.subjectId);
    if (group) group.push(row);
    else groups.set(row.subjectId, [row]);
  }
  return (id) => groups.get(id) ?? [];
}
