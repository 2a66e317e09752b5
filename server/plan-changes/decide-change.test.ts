import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildSchedule } from '../../shared/build-schedule.ts';
import { addDays } from '../../shared/calendar.ts';
import { FREQUENCIES } from '../../shared/frequency.ts';
import { formatsOf } from '../../shared/formats.ts';
import { sumCents } from '../../shared/money.ts';
import { blankPlan } from '../plans/blank-plan.ts';
import { balanceOf, scheduleOf } from '../plans/ledger.ts';
import { newInstallment } from '../plans/new-installment.ts';
import { AppError } from '../platform/errors.ts';
import { decideChange } from './decide-change.ts';

const today = '2027-01-10';
const circumstances = { today, now: new Date(today), formats: formatsOf('en-US', 'USD') };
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
    frequency: fc.constantFrom(...FREQUENCIES),
    firstDueDate: day,
  }),
  of('forgive', { kind: fc.constant('scholarship'), amountCents, takeFrom: fc.constantFrom('end', 'all') }),
  of('recordPayment', { amountCents, receivedOn: fc.constant(today) }),
);

function newLedger() {
  const terms = {
    totalAmountCents: 80_000,
    downPaymentAmountCents: 0,
    frequency: 'monthly',
    anchorDate: '2027-01-31',
  };
  const schedule = buildSchedule({ ...terms, installmentCount: 12, firstPeriod: 0 });
  const plan = {
    ...blankPlan('camp', schedule, circumstances.now),
    ...terms,
    currency: 'USD',
    collection: 'manual',
    status: 'active',
  };
  return { plan, installments: schedule.map((line) => newInstallment(plan, line, circumstances.now)) };
}

test('after any run of changes the plan adds up, every charge is possible, and no two fall on one day', () => {
  fc.assert(
    fc.property(fc.array(anyChange, { minLength: 1, maxLength: 10 }), (changes) => {
      let ledger = newLedger();
      let forgiven = 0;
      for (const change of changes) {
        try {
          const decision = decideChange(ledger, change, circumstances);
          ledger = decision.ledger;
          forgiven += sumCents(decision.forgiven ?? []);
        } catch (error) {
          if (!(error instanceof AppError)) throw error;
        }
        const schedule = scheduleOf(ledger);
        expect([sumCents(ledger.installments), sumCents(schedule), ledger.plan.forgivenAmountCents]).toEqual([
          80_000,
          balanceOf(ledger.plan),
          forgiven,
        ]);
        expect(schedule.filter((line) => line.amountCents < 50)).toEqual([]);
        expect(new Set(schedule.map(({ dueDate }) => dueDate)).size).toBe(schedule.length);
        expect(ledger.plan.status === 'completed').toBe(schedule.length === 0);
      }
    }),
    { seed: 17, numRuns: 300 },
  );
});
