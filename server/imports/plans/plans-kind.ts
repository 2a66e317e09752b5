import { describeRepetition, describeRhythm } from '../../../shared/plans/frequency.ts';
import { laterOf } from '../../../shared/platform/calendar.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { mirrorImportedPlans } from '../../payments/subscriptions/imported-plans.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { wake } from '../../platform/queue.ts';
import type { ImportKind } from '../kind.ts';
import { counted } from '../wording.ts';
import { checkPlans } from './check-plans.ts';
import { describeOutlook } from './describe-outlook.ts';
import { PLAN_FIELDS, PLAN_FORMATS, type PlanField, refinePlanColumns } from './plan-columns.ts';
import { withProviderTerms } from './plan-subscriptions.ts';
import { collectionOf, type PlanRow, readPlan } from './read-plan.ts';
import { storePlans } from './store-plans.ts';
import { undoPlans, whyPlansStay } from './undo-plans.ts';

const COLLECTIONS = { automatic: 'Saved payment method', manual: 'Pay link', provider: 'Subscription' };

export const plansKind: ImportKind<PlanField, PlanRow> = {
  fields: PLAN_FIELDS,
  formats: PLAN_FORMATS,
  refine: refinePlanColumns,
  needs: [['email'], ['total', 'amount'], ['frequency'], ['first_due_date', 'start_date']],
  read: readPlan,
  identify({ subscription, externalId, email, planName, installmentCount, amountCents, currency, timing }) {
    if (subscription) return { id: [subscription.id] };
    // Two systems may both count from 1.
    if (externalId) return { id: [externalId, email] };
    // With those that have passed, so that it is the same on any day.
    const count = installmentCount && installmentCount + timing.elapsed;
    return {
      likeness: [
        email,
        planName.toLowerCase(),
        count,
        amountCents,
        currency,
        timing.frequency,
        timing.statedDate,
      ],
    };
  },
  check: checkPlans,

  headers: ['Payer', 'E-mail', 'Plan', 'Schedule', 'Next due', 'Paid by'],
  show(row, { org }) {
    const { money, date } = formatsOf(org.locale, row.currency);
    const { totalCents, installmentCount, amountCents, timing, endDate } = row;
    const schedule =
      totalCents === null
        ? `${money(amountCents)} ${describeRepetition({ ...timing, endDate }, date)}`
        : `${money(totalCents)} in ${counted(installmentCount ?? 1, 'payment')}${installmentCount === 1 ? '' : `, ${describeRhythm(timing)}`}`;
    return [
      row.name,
      row.email,
      `${row.planName} (${row.purpose})`,
      schedule,
      date(timing.firstDueDate),
      COLLECTIONS[collectionOf(row)],
    ];
  },
  moneyOf: ({ totalCents, amountCents, currency }) => ({
    label: totalCents === null ? 'in one round of recurring gifts' : 'to collect in installments',
    amountCents: totalCents ?? amountCents,
    currency,
  }),
  outlook(rows, setting) {
    const payments = rows
      .filter(({ isHeld }) => !isHeld)
      .map((row) => ({
        collection: collectionOf(row),
        currency: row.currency,
        amountCents: row.amountCents,
        count: 1,
        date: laterOf(row.timing.firstDueDate, setting.today),
        isMissed: row.timing.firstDueDate < setting.today,
      }));
    return describeOutlook(
      setting,
      payments,
      'Only the oldest payment is charged today. Other missed ones move later, or for a recurring gift are skipped.',
    );
  },
  toJson: ({ email, name, planName, totalCents, currency, installmentCount, amountCents, timing }) => ({
    email,
    name,
    planName,
    totalCents,
    currency,
    installmentCount,
    frequency: timing.frequency,
    firstDueDate: timing.firstDueDate,
    ...(totalCents === null && { amountCents }),
    ...(timing.intervalCount > 1 && { intervalCount: timing.intervalCount }),
  }),

  weightOf: ({ subscription, installmentCount }) => (subscription ? 300 : 10 + (installmentCount ?? 1)),
  prepare: withProviderTerms,
  store: storePlans,
  async afterwards(tx, { org, record }) {
    await wake(tx, 'read_imported_methods', org.id);
    await mirrorImportedPlans(tx, org, record.id);
  },
  async summarize({ db }, { org, record }) {
    const groups = await query<{ status: string; count: number }>(
      db,
      sql`select status, count(*) from payment_plans where org_id = ${org.id} and import_id = ${record.id} group by 1 order by 1`,
    );
    const sentences = groups.map(({ status, count }) => `${counted(count, 'is', 'are')} ${status}.`);
    return sentences.length > 0 ? { text: sentences.join(' '), waitingCount: 0 } : null;
  },
  whyNoUndo: whyPlansStay,
  undo: undoPlans,
};
