import { defaultAuthorizationText } from '../../../shared/forms/payment-options.ts';
import type { NewPlanInput } from '../../../shared/payments/plan-change-schemas.ts';
import { rhythmOf } from '../../../shared/plans/frequency.ts';
import { cents, CURRENCIES, type Currency } from '../../../shared/platform/money.ts';
import type { Caller } from '../../orgs/org.ts';
import { blankPlan } from '../../plans/blank-plan.ts';
import { newInstallment } from '../../plans/new-installment.ts';
import type { Plan } from '../../plans/tables.ts';
import { oweDownPayment } from '../../plans/take-back.ts';
import type { App } from '../../platform/app.ts';
import { refuseProblems } from '../../platform/errors.ts';
import type { ChangeContext } from './change-decision.ts';
import { spreadEvenly } from './respread.ts';
import { startPlan } from './start-plan.ts';

/**
 * Creates a plan that staff set up for a payer. A plan that is charged automatically stays pending until the payer
 * authorizes it through their link.
 */
export function createPlan(app: App, caller: Caller, input: NewPlanInput): Promise<{ id: string }> {
  const { org } = caller;
  const { purpose, totalAmountCents, downPaymentAmountCents, autoCharge } = input;
  return startPlan(app, caller, input, (_tx, common, context) => {
    const { now } = context;
    assertDownPaymentFits(input, org.currency, context);
    const schedule = spreadEvenly(
      cents(totalAmountCents - downPaymentAmountCents),
      org.currency,
      input,
      context,
    );
    const plan: Plan = {
      ...blankPlan(org.id, schedule, now),
      ...common,
      ...rhythmOf(input),
      purpose,
      collection: autoCharge ? 'automatic' : 'manual',
      status: autoCharge ? 'pending' : 'active',
      totalAmountCents,
      downPaymentAmountCents,
      anchorDate: input.firstDueDate,
      authorizationText: defaultAuthorizationText(autoCharge, org.platformName),
    };
    const ledger = { plan, installments: schedule.map((line) => newInstallment(plan, line, now)) };
    return downPaymentAmountCents > 0 ? oweDownPayment(ledger, downPaymentAmountCents, context) : ledger;
  });
}

function assertDownPaymentFits(
  { totalAmountCents, downPaymentAmountCents: down }: NewPlanInput,
  currency: Currency,
  { formats }: ChangeContext,
): void {
  const { minimumCents } = CURRENCIES[currency];
  if (down >= totalAmountCents)
    refuseProblems({ downPaymentAmountCents: 'The down payment must be less than the total.' });
  if (down > 0 && down < minimumCents)
    refuseProblems({
      downPaymentAmountCents: `That is below the smallest possible charge, ${formats.money(minimumCents)}.`,
    });
}
