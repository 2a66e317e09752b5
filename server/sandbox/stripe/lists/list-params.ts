import { z } from 'zod';
import { expand, integer } from '../api/params.ts';

export const pageParams = z.strictObject({
  created: z.strictObject({ gte: integer }).optional(),
  limit: integer.pipe(z.number().min(1).max(100)).default(10),
  starting_after: z.string().optional(),
});
export type PageParams = z.output<typeof pageParams>;

const itemPath = z
  .string()
  .startsWith('data.')
  .transform((path) => path.slice('data.'.length));

export const intentListParams = pageParams.extend({
  customer: z.string().optional(),
  expand: z.array(itemPath).optional().pipe(expand),
});

export const reversalListParams = pageParams.extend({ payment_intent: z.string().optional() });

export const balanceListParams = pageParams.extend({
  payout: z.string(),
  expand: z.array(z.literal('data.source')).optional(),
});
