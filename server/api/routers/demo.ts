import { z } from 'zod';
import { id } from '../../../shared/platform/value-schemas.ts';
import { AppError } from '../../platform/errors.ts';
import { permitted, router } from '../trpc.ts';

const demoProcedure = permitted('payment_plans.retry').use(({ ctx, next }) => {
  if (!ctx.demo || !ctx.caller.org.isSample)
    throw new AppError('not_found', 'This is only available in the demo.');
  return next({ ctx: { demo: ctx.demo } });
});

export const demoRouter = router({
  moveClock: demoProcedure
    .input(z.object({ by: z.enum(['day', 'month', 'next_charge']), planId: id.optional() }))
    .output(z.object({ today: z.string(), paid: z.int(), declined: z.int(), emails: z.int() }))
    .mutation(({ ctx, input }) => ctx.demo.moveClock(ctx.caller.org, input)),
  declineNextCharge: demoProcedure
    .input(z.object({ planId: id }))
    .mutation(({ ctx, input }) => ctx.demo.declineNextCharge(ctx.caller.org, input.planId)),
});
