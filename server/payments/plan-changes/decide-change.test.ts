import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildSchedule } from '../../../shared/plans/build-schedule.ts';
import { billingDates } from '../../../shared/plans/cadence.ts';
import { REGULAR_FREQUENCIES } from '../../../shared/plans/frequency.ts';
import { addDays } from '../../../shared/platform/calendar.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import { blankPlan } from '../../plans/blank-plan.ts';
import { balanceOf, scheduleOf } from '../../plans/ledger.ts';
import { newInstallment } from '../../plans/new-installment.ts';
import { AppError } from '../../platform/errors.ts';
import { decideChange } from './decide-change.ts';

const today = '2027-01-10';
const context = { today, now: new Date(today), formats: formatsOf('en-US', 'USD') };
const day = fc.integer({ min: 0, max: 200 }).map((days) => addDays(today, days));
const amountCents = fc.integer({ min: 1, max: 40_000 });
const of = (type, settings = {}) => fc.record({ type: fc.constant(type), ...settings });

const anyChange = fc.oneof(
  of('pause', { until: fc.constant(null) }),
  of('resume'),
  of('postpone', { periods: fc.integer({ min: 1, max: 3 }) }),
  of('changeNextDate', { date: day, moveRest: fc.boolean() }),
  of('skip', { how: fc.constantFrom('move_to_end', 'forgive') }),
  of('respread', {
    installmentCount: fc.integer({ min: 1, max: 15 }),
    frequency: fc.constantFrom(...REGULAR_FREQUENCIES),
    intervalDays: fc.integer({ min: 1, max: 45 }),
    firstDueDate: day,
  }),
  of('forgive', { kind: fc.constant('scholarship'), amountCents, takeFrom: fc.constantFrom('end', 'all') }),
  of('changeTotal', { totalAmountCents: fc.integer({ min: 1, max: 120_000 }) }),
  of('recordPayment', { amountCents, receivedOn: fc.constant(today) }),
);

function newLedger(isDynamicShrink) {
  const terms = {
    totalAmountCents: 80_000,
    downPaymentAmountCents: 0,
    frequency: 'monthly',
    intervalCount: 1,
    anchorDate: '2027-01-31',
    isDynamicShrink,
  };
  const schedule = buildSchedule(80_000, billingDates(terms, 12));
  const plan = {
    ...blankPlan('camp', schedule, context.now),
    ...terms,
    currency: 'USD',
    collection: 'manual',
    status: 'active',
  };
  return { plan, installments: schedule.map((line) => newInstallment(plan, line, context.now)) };
}

test('after any run of changes the plan adds up, every charge is possible, and no two fall on one day', () => {
  fc.assert(
    fc.property(
      fc.array(anyChange, { minLength: 1, maxLength: 10 }),
      fc.boolean(),
      (changes, isDynamicShrink) => {
        let ledger = newLedger(isDynamicShrink);
        let orderTotalCents = 80_000;
        let forgiven = 0;
        for (const change of changes) {
          try {
            const decision = decideChange(ledger, change, context);
            ledger = decision.ledger;
            orderTotalCents = change.totalAmountCents ?? orderTotalCents;
            forgiven += sumCents(decision.forgiven ?? []);
          } catch (error) {
            if (!(error instanceof AppError)) throw error;
          }
          const schedule = scheduleOf(ledger);
          expect([
            sumCents(ledger.installments) - ledger.plan.surplusCents,
            sumCents(schedule),
            ledger.plan.forgivenAmountCents,
          ]).toEqual([orderTotalCents, balanceOf(ledger.plan), forgiven]);
          expect(schedule.filter((line) => line.amountCents < 50)).toEqual([]);
          expect(new Set(schedule.map(({ dueDate }) => dueDate)).size).toBe(schedule.length);
          expect(ledger.plan.status === 'completed').toBe(schedule.length === 0);
        }
      },
    ),
    { seed: 17, numRuns: 300 },
  );
});
