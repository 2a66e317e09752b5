import { describeChange } from '../../../shared/payments/describe-change.ts';
import {
  CHANGE_PERMISSIONS,
  CHANGE_TYPES,
  type PlanActions,
} from '../../../shared/payments/plan-change-schemas.ts';
import { type Caller, isPermitted } from '../../orgs/org.ts';
import { scheduleOf } from '../../plans/ledger.ts';
import { readLedgers } from '../../plans/ledger-store.ts';
import { getPlan } from '../../plans/view-plan.ts';
import type { App } from '../../platform/app.ts';
import { changeContextOf } from './change-decision.ts';
import { hasPayLink } from './plan-link.ts';
import { findOpenProposal } from './proposals.ts';
import { whyCannotChange } from './why-cannot-change.ts';

/** Lists what this caller can do to this plan, so that no screen has to repeat the rules. */
export async function viewActions(app: App, caller: Caller, planId: string): Promise<PlanActions> {
  const { org } = caller;
  const plan = await getPlan(app, org, planId);
  const ledger = (await readLedgers(app, org.id, [plan], 'all')).get(planId) ?? { plan, installments: [] };
  const proposal = await findOpenProposal(app, org, ledger);
  return {
    available: CHANGE_TYPES.filter(
      (type) => isPermitted(caller, CHANGE_PERMISSIONS[type]) && !whyCannotChange(type, ledger, app),
    ),
    canSendLink: isPermitted(caller, 'payment_plans.edit') && hasPayLink(plan) && !plan.isMirrored,
    proposal: proposal && {
      description: describeChange(
        proposal.change,
        changeContextOf(app, org, plan.currency).formats,
        plan.kind,
      ),
      schedule: scheduleOf(proposal.decision.ledger),
      sentAt: proposal.stored.createdAt,
    },
  };
}
