import { z } from 'zod';
import { FORM_STATUSES } from '../plans/statuses.ts';
import { LIMITS } from '../platform/limits.ts';
import { id, optionalText, requiredText, text } from '../platform/value-schemas.ts';
import { givingSettings } from './giving-schemas.ts';
import { pricing } from './order-schemas.ts';
import { takesPayment } from './takes-payment.ts';
import { templateDraft, templateView } from './template-schemas.ts';

const label = requiredText(LIMITS.shortText, 'Enter a label.');
const helpText = optionalText(LIMITS.longText);
const question = z.object({ id, label, helpText, required: z.boolean().default(false) });

const options = z
  .array(requiredText(LIMITS.shortText, 'An option cannot be empty.'))
  .min(1, 'Add at least one option.')
  .max(LIMITS.optionsPerBlock, `Use at most ${LIMITS.optionsPerBlock} options.`)
  .refine((all) => new Set(all).size === all.length, 'Two options are the same.');

const bound = z.number().nullable().default(null);

const questionBlocks = [
  question.extend({ type: z.enum(['text', 'long_text', 'email', 'phone', 'date']) }),
  question.extend({ type: z.literal('address') }),
  question.extend({ type: z.literal('choice'), options }),
  question.extend({ type: z.literal('checkboxes'), options }),
  question
    .extend({ type: z.literal('number'), min: bound, max: bound })
    .refine(({ min, max }) => min === null || max === null || min <= max, {
      path: ['max'],
      error: 'The largest number cannot be below the smallest.',
    }),
] as const;
export type QuestionBlock = z.output<(typeof questionBlocks)[number]>;

export const contentBlocks = [
  ...questionBlocks,
  z.object({ id, type: z.literal('heading'), label, helpText }),
] as const;

export const paymentBlock = z.object({ id, type: z.literal('payment_plan') });

const pricedBlock = paymentBlock.extend({
  /** What is being paid for, as plans and receipts name it. If this is null, they use their template's name. */
  name: optionalText(LIMITS.name),
  pricing: pricing.default({ kind: 'fixed' }),
});
export type PaymentBlock = z.output<typeof pricedBlock> & { templateIds: string[] };

export const givingBlock = givingSettings.extend({ id, type: z.literal('giving') });
export type GivingBlock = z.output<typeof givingBlock>;

/** A block as it is stored. */
export type Block = z.output<(typeof contentBlocks)[number]> | PaymentBlock | GivingBlock;

const draftBlock = z.discriminatedUnion('type', [
  givingBlock,
  ...contentBlocks,
  pricedBlock.extend({
    /** In the order in which they are offered. */
    templates: z
      .array(templateDraft)
      .min(1, 'A Payment Plan block needs a template.')
      .max(LIMITS.templatesPerBlock, `A block can offer at most ${LIMITS.templatesPerBlock} templates.`)
      .refine(
        (all) =>
          all.every((each, index) => !each.id || all.findIndex((other) => other.id === each.id) === index),
        'The same template is offered twice.',
      ),
  }),
]);
export type DraftBlock = z.output<typeof draftBlock>;

const formSettings = z.object({
  title: requiredText(LIMITS.name, 'Give the form a title.'),
  description: optionalText(LIMITS.longText),
  confirmationMessage: optionalText(LIMITS.longText),
  askForPhone: z.boolean().default(false),
});

export const formDraft = formSettings.extend({
  blocks: z
    .array(draftBlock)
    .max(LIMITS.blocksPerForm, `A form can have at most ${LIMITS.blocksPerForm} blocks.`)
    .refine((all) => new Set(all.map((each) => each.id)).size === all.length, 'Two blocks have the same id.')
    .refine(
      (all) => all.filter(takesPayment).length <= 1,
      'A form can have only one Payment Plan or Giving block.',
    )
    .default([]),
});
export type FormDraft = z.output<typeof formDraft>;

/**
 * `version` is the version that the editor loaded. The update is refused if the form has changed since, so that no
 * one's edit is overwritten.
 */
export const formUpdate = formDraft.extend({ id, version: z.int() });
export type FormUpdate = z.output<typeof formUpdate>;

const formState = z.object({ id, status: z.enum(FORM_STATUSES), url: z.string(), updatedAt: z.date() });

export const formView = formSettings.extend({
  ...formState.shape,
  version: z.int(),
  blocks: z.array(
    z.discriminatedUnion('type', [
      ...contentBlocks,
      givingBlock,
      pricedBlock.extend({ templates: z.array(templateView) }),
    ]),
  ),
});
export type FormView = z.output<typeof formView>;

export const formRow = formState.extend({ title: z.string(), submissionCount: z.int(), planCount: z.int() });
export type FormRow = z.output<typeof formRow>;

const addressPart = text(LIMITS.name).default('');
const address = z.object({
  line1: addressPart,
  line2: addressPart,
  city: addressPart,
  region: addressPart,
  postalCode: addressPart,
  country: addressPart,
});
export type Address = z.output<typeof address>;

export const answerValue = z.union([
  text(LIMITS.longText),
  z.array(text(LIMITS.shortText)).max(LIMITS.optionsPerBlock),
  address,
]);
export type AnswerValue = z.output<typeof answerValue>;
