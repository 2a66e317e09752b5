import { z } from 'zod';
import { CURRENCIES } from '../../../../shared/platform/money.ts';
import { EXPANDABLE } from '../objects/intent-objects.ts';
import { type ErrorReply, invalid } from './replies.ts';

const MAXIMUM_AMOUNT = 99_999_999;
const MINIMUM_AMOUNTS = new Map(
  Object.entries(CURRENCIES).map(([code, { minimumCents }]) => [code.toLowerCase(), minimumCents]),
);

export const integer = z.string().regex(/^\d+$/, 'Invalid non-negative integer.').transform(Number);
const flag = z.stringbool({ truthy: ['true'], falsy: ['false'] });
const usage = z.enum(['off_session', 'on_session']);
export const expand = z.array(z.enum(EXPANDABLE, 'This property cannot be expanded.')).optional();
const metadata = z
  .record(z.string().max(40), z.string().max(500))
  .refine((entries) => Object.keys(entries).length <= 50, 'Metadata can have up to 50 keys.')
  .optional();

const intentParams = z.strictObject({
  allowed_payment_method_types: z.array(z.string()).optional(),
  confirm: flag.optional(),
  confirmation_token: z.string().optional(),
  customer: z.string().optional(),
  description: z.string().max(1000).optional(),
  expand,
  metadata,
  payment_method: z.string().optional(),
  return_url: z.url().optional(),
});
export type IntentParams = z.output<typeof intentParams>;

export const noParams = z.strictObject({});

export const customerParams = z.strictObject({
  description: z.string().optional(),
  email: z
    .string()
    .max(512)
    .regex(/^[^\s@]+@[^\s@]+$/, 'Invalid email address.')
    .optional(),
  metadata,
  name: z.string().max(256).optional(),
});

export const paymentIntentParams = intentParams
  .extend({
    amount: integer,
    currency: z.string().toLowerCase(),
    off_session: flag.optional(),
    setup_future_usage: usage.optional(),
  })
  .superRefine(checkConfirmation)
  .superRefine(checkAmount);

export const setupIntentParams = intentParams
  .extend({ usage: usage.default('off_session') })
  .superRefine(checkConfirmation);

export const methodReadParams = z.strictObject({ expand: z.array(z.literal('customer')).optional() });
export const retrieveParams = z.strictObject({ expand });

export const cancelParams = z.strictObject({
  cancellation_reason: z.enum(['abandoned', 'duplicate', 'requested_by_customer']).optional(),
  expand,
});

export const refundParams = z.strictObject({
  amount: integer.optional(),
  metadata,
  payment_intent: z.string(),
  reason: z.enum(['duplicate', 'fraudulent', 'requested_by_customer']).optional(),
});
export type RefundParams = z.output<typeof refundParams>;

function checkConfirmation(params: IntentParams & { off_session?: boolean }, context: z.RefinementCtx): void {
  for (const param of ['confirmation_token', 'off_session', 'return_url'] as const) {
    if (params[param] !== undefined && !params.confirm) {
      refuse(context, param, `The parameter ${param} can only be passed when confirm is true.`);
    }
  }
  if (params.confirmation_token !== undefined && params.payment_method !== undefined) {
    refuse(
      context,
      'confirmation_token',
      'Pass either confirmation_token or payment_method.',
      'parameters_exclusive',
    );
  }
}

function checkAmount(
  { amount, currency }: { amount: number; currency: string },
  context: z.RefinementCtx,
): void {
  const minimum = MINIMUM_AMOUNTS.get(currency);
  if (minimum === undefined) refuse(context, 'currency', `Invalid currency: ${currency}.`);
  else if (amount < minimum)
    refuse(context, 'amount', `Amount must be at least ${minimum}.`, 'amount_too_small');
  else if (amount > MAXIMUM_AMOUNT) {
    refuse(context, 'amount', `Amount must be no more than ${MAXIMUM_AMOUNT}.`, 'amount_too_large');
  }
}

function refuse(context: z.RefinementCtx, param: string, message: string, code?: string): void {
  context.addIssue({ code: 'custom', path: [param], message, params: { code } });
}

/** Like Stripe, names only the first thing that is wrong. */
export function refusalOf({ issues }: z.ZodError, params: Record<string, unknown>): ErrorReply {
  const unknown = issues.find((issue) => issue.code === 'unrecognized_keys')?.keys[0];
  if (unknown === 'payment_method_types') {
    return invalid('payment_method_types is no longer supported. Use allowed_payment_method_types.', {
      code: 'payment_method_types_no_longer_supported',
      param: unknown,
    });
  }
  if (unknown)
    return invalid(`Received unknown parameter: ${unknown}`, { code: 'parameter_unknown', param: unknown });

  const [issue] = issues;
  const param = String(issue?.path[0]);
  if (!(param in params))
    return invalid(`Missing required param: ${param}.`, { code: 'parameter_missing', param });
  const code = issue?.code === 'custom' ? (issue.params?.code as string | undefined) : undefined;
  return invalid(`Invalid ${param}: ${issue?.message ?? ''}`, { code, param });
}
