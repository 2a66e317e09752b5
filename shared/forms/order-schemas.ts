import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { amountCents, id, optionalText, requiredText, wholeNumber } from '../platform/value-schemas.ts';
import { giftChoice } from './giving-schemas.ts';

const pricedOption = z.object({
  id,
  label: requiredText(LIMITS.name, 'Name this option.'),
  description: optionalText(LIMITS.shortText),
  priceCents: amountCents,
  maxQuantity: wholeNumber(1, LIMITS.quantity).default(1),
});

/**
 * Where an order's total comes from: each template's own total (`fixed`), the options that the payer picks (`options`),
 * or an amount that the payer types (`amount`).
 */
export const pricing = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('fixed') }),
  z.object({
    kind: z.literal('options'),
    options: z
      .array(pricedOption)
      .min(1, 'Add at least one option.')
      .max(LIMITS.optionsPerBlock, `Use at most ${LIMITS.optionsPerBlock} options.`)
      .refine(
        (all) => new Set(all.map((each) => each.id)).size === all.length,
        'Two options have the same id.',
      )
      .refine(
        (all) => new Set(all.map(({ label }) => label)).size === all.length,
        'Two options have the same name.',
      )
      .refine(
        (all) => all.length === 0 || all.some(({ priceCents }) => priceCents > 0),
        'Give at least one option a price.',
      ),
  }),
  z
    .object({
      kind: z.literal('amount'),
      minCents: amountCents.nullable().default(null),
      maxCents: amountCents.nullable().default(null),
    })
    .refine(({ minCents, maxCents }) => (minCents ?? 1) <= (maxCents ?? Infinity), {
      path: ['maxCents'],
      error: 'The largest amount cannot be below the smallest.',
    }),
]);
export type Pricing = z.output<typeof pricing>;

/** Every choice of the payer's that affects a price or a schedule. Choices that the form does not offer are ignored. */
export const choices = z.object({
  /** The quantity of each option, keyed by the option's id. */
  quantities: z
    .record(id, wholeNumber(0, LIMITS.quantity))
    .refine((all) => Object.keys(all).length <= LIMITS.optionsPerBlock, 'There are too many options.')
    .default({}),
  amountCents: amountCents.nullable().default(null),
  startsInOneMonth: z.boolean().default(false),
  dayOfMonth: wholeNumber(1, LIMITS.dayOfMonth).nullable().default(null),
  coversFees: z.boolean().default(false),
  /** The donor's choices in a Giving block. Null means the first way to give that the block allows. */
  gift: giftChoice.nullable().default(null),
});
export type Choices = z.output<typeof choices>;

/** An ordered option, with the label and price that it had when it was ordered. */
export const orderLine = z.object({
  optionId: id,
  label: z.string(),
  priceCents: amountCents,
  quantity: z.int(),
});
export type OrderLine = z.output<typeof orderLine>;
