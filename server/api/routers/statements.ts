import { pageOf } from '../../../shared/platform/value-schemas.ts';
import {
  statementCorrection,
  statementFilter,
  statementMailing,
  statementProgress,
  statementRow,
  statementsDue,
  statementsQueued,
  statementYears,
  yearRef,
} from '../../../shared/tax/statement-schemas.ts';
import { listStatements, viewDue, viewProgress, viewYears } from '../../tax/statements/list-statements.ts';
import { correctStatement, mailStatements } from '../../tax/statements/mail-statements.ts';
import { permitted, router } from '../trpc.ts';

const viewing = permitted('payment_plans.view');
const mailing = permitted('payments.record');

export const statementsRouter = router({
  years: viewing.output(statementYears).query(({ ctx }) => viewYears(ctx.app, ctx.caller)),
  due: viewing.output(statementsDue).query(({ ctx }) => viewDue(ctx.app, ctx.caller)),
  list: viewing
    .input(statementFilter.prefault({}))
    .output(pageOf(statementRow))
    .query(({ ctx, input }) => listStatements(ctx.app, ctx.caller, input)),
  progress: viewing
    .input(yearRef)
    .output(statementProgress)
    .query(({ ctx, input }) => viewProgress(ctx.app, ctx.caller, input.year)),
  mail: mailing
    .input(statementMailing)
    .output(statementsQueued)
    .mutation(({ ctx, input }) => mailStatements(ctx.app, ctx.caller, input)),
  correct: mailing
    .input(statementCorrection)
    .output(statementsQueued)
    .mutation(({ ctx, input }) => correctStatement(ctx.app, ctx.caller, input)),
});
