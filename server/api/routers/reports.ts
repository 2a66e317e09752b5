import { z } from 'zod';
import { scope } from '../../../shared/platform/listing-schemas.ts';
import { currency } from '../../../shared/platform/value-schemas.ts';
import {
  agingReport,
  campaignsReport,
  forecastReport,
  givingReport,
  overviewReport,
  performanceReport,
} from '../../../shared/reports/report-schemas.ts';
import { reportAging } from '../../reports/aging.ts';
import { reportCampaigns } from '../../reports/campaigns.ts';
import { currenciesInUse } from '../../reports/currencies-in-use.ts';
import { reportForecast } from '../../reports/forecast.ts';
import { reportGiving } from '../../reports/giving.ts';
import { reportOverview } from '../../reports/overview.ts';
import { reportPerformance } from '../../reports/performance.ts';
import { runReport } from '../../reports/run-report.ts';
import { permitted, router } from '../trpc.ts';

const scoped = permitted('reports.view').input(scope.prefault({}));

export const reportsRouter = router({
  currencies: permitted('reports.view')
    .output(z.array(currency))
    .query(({ ctx }) => currenciesInUse(ctx.app, ctx.caller)),
  overview: scoped
    .output(overviewReport)
    .query(({ ctx, input }) => runReport(ctx.app, ctx.caller, input, reportOverview)),
  giving: scoped
    .output(givingReport)
    .query(({ ctx, input }) => runReport(ctx.app, ctx.caller, input, reportGiving)),
  forecast: scoped
    .output(forecastReport)
    .query(({ ctx, input }) => runReport(ctx.app, ctx.caller, input, reportForecast)),
  aging: scoped
    .output(agingReport)
    .query(({ ctx, input }) => runReport(ctx.app, ctx.caller, input, reportAging)),
  campaigns: scoped
    .output(campaignsReport)
    .query(({ ctx, input }) => runReport(ctx.app, ctx.caller, input, reportCampaigns)),
  performance: scoped
    .output(performanceReport)
    .query(({ ctx, input }) => runReport(ctx.app, ctx.caller, input, reportPerformance)),
});
