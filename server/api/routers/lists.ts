// Each long list has a quick `list` for one page, and a `totals` that reads every matching row.
import {
  contributionFilter,
  contributionRow,
  contributionTotals,
} from '../../../shared/plans/contribution-schemas.ts';
import {
  installmentFilter,
  installmentListRow,
  installmentTotals,
} from '../../../shared/plans/installment-list-schemas.ts';
import { planFilter, planRow, planTotals } from '../../../shared/plans/plan-schemas.ts';
import {
  submissionFilter,
  submissionRow,
  submissionTotals,
} from '../../../shared/plans/submission-schemas.ts';
import { longPageOf } from '../../../shared/platform/listing-schemas.ts';
import { listContributions, totalContributions } from '../../plans/contributions/list-contributions.ts';
import { listInstallments, totalInstallments } from '../../plans/list-installments.ts';
import { listPlans, totalPlans } from '../../plans/list-plans.ts';
import { listSubmissions, totalSubmissions } from '../../plans/submissions/list-submissions.ts';
import { permitted, router } from '../trpc.ts';

const plans = permitted('payment_plans.view').input(planFilter.prefault({}));

export const planListProcedures = {
  list: plans.output(longPageOf(planRow)).query(({ ctx, input }) => listPlans(ctx.app, ctx.caller, input)),
  totals: plans.output(planTotals).query(({ ctx, input }) => totalPlans(ctx.app, ctx.caller, input)),
};

const installments = permitted('payment_plans.view').input(installmentFilter.prefault({}));

export const installmentsRouter = router({
  list: installments
    .output(longPageOf(installmentListRow))
    .query(({ ctx, input }) => listInstallments(ctx.app, ctx.caller, input)),
  totals: installments
    .output(installmentTotals)
    .query(({ ctx, input }) => totalInstallments(ctx.app, ctx.caller, input)),
});

const contributions = permitted('payment_plans.view').input(contributionFilter.prefault({}));

export const contributionListProcedures = {
  list: contributions
    .output(longPageOf(contributionRow))
    .query(({ ctx, input }) => listContributions(ctx.app, ctx.caller, input)),
  totals: contributions
    .output(contributionTotals)
    .query(({ ctx, input }) => totalContributions(ctx.app, ctx.caller, input)),
};

const submissions = permitted('payment_plans.view').input(submissionFilter.prefault({}));

export const submissionListProcedures = {
  list: submissions
    .output(longPageOf(submissionRow))
    .query(({ ctx, input }) => listSubmissions(ctx.app, ctx.caller, input)),
  totals: submissions
    .output(submissionTotals)
    .query(({ ctx, input }) => totalSubmissions(ctx.app, ctx.caller, input)),
};
