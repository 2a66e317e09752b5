import { byId, pageOf } from '../../../shared/platform/value-schemas.ts';
import {
  evidenceFilter,
  evidenceRow,
  giftApproval,
  suggestionFilter,
  suggestionPage,
  suggestionRef,
} from '../../../shared/reports/suggestion-schemas.ts';
import { approveGift } from '../../reports/suggestions/approve-gift.ts';
import { dismissSuggestion, restoreSuggestion } from '../../reports/suggestions/dismiss-suggestion.ts';
import { listSuggestions } from '../../reports/suggestions/find-suggestions.ts';
import { listEvidence } from '../../reports/suggestions/list-evidence.ts';
import { permitted, router } from '../trpc.ts';

const viewing = permitted('payment_plans.view');
const editing = permitted('payment_plans.edit');

export const suggestionsRouter = router({
  list: viewing
    .input(suggestionFilter.prefault({}))
    .output(suggestionPage)
    .query(({ ctx, input }) => listSuggestions(ctx.app, ctx.caller, input)),
  evidence: viewing
    .input(evidenceFilter)
    .output(pageOf(evidenceRow))
    .query(({ ctx, input }) => listEvidence(ctx.app, ctx.caller, input)),
  approveGift: permitted('payment_plans.create')
    .input(giftApproval)
    .output(byId)
    .mutation(({ ctx, input }) => approveGift(ctx.app, ctx.caller, input)),
  dismiss: editing
    .input(suggestionRef)
    .mutation(({ ctx, input }) => dismissSuggestion(ctx.app, ctx.caller, input)),
  restore: editing
    .input(suggestionRef)
    .mutation(({ ctx, input }) => restoreSuggestion(ctx.app, ctx.caller, input)),
});
