import { z } from 'zod';
import { LIMITS } from '../platform/limits.ts';
import { currency, id } from '../platform/value-schemas.ts';
import { IMPORT_KIND_NAMES, IMPORT_STATUSES } from './imports.ts';

const label = z
  .string()
  .max(LIMITS.shortText)
  .regex(/^[^\0]*$/);

/** What settles a file that could be read in more than one way. */
export const importChoices = z.object({
  /** Column names by field. They go over what was recognized or remembered, and an empty one matches nothing. */
  columns: z.record(z.string().regex(/^\w{1,40}$/), label).optional(),
  dateOrder: z.enum(['dmy', 'mdy'], 'Use dmy (day first) or mdy (month first).').optional(),
  decimalMark: z.enum(['point', 'comma'], 'Use point or comma.').optional(),
  sheet: label.optional(),
  /** For rows that name none. */
  currency: currency.optional(),
});
export type ImportChoices = z.infer<typeof importChoices>;

export const importUpload = z.object({
  kind: z.enum(IMPORT_KIND_NAMES),
  name: label.min(1).transform((name) => name.slice(-LIMITS.name)),
});

export const previewRequest = z.object({ id, choices: importChoices.default({}) });

export const importStart = previewRequest.extend({
  activate: z.boolean().default(false),
  skipErrors: z.boolean().default(false),
});
export type ImportStart = z.infer<typeof importStart>;

const problem = z.object({ line: z.number(), column: z.string().nullable(), message: z.string() });
export type ImportProblem = z.infer<typeof problem>;

const question = z.object({
  choice: z.enum(['dateOrder', 'decimalMark', 'sheet']),
  line: z.number(),
  text: z.string(),
  /** Labels by value. */
  answers: z.record(z.string(), z.string()),
  isAnswered: z.boolean(),
});
export type ImportQuestion = z.infer<typeof question>;

/** What activating would set in motion, in sentences and as each plan's first charge by day. */
export const importOutlook = z.object({
  planCount: z.number(),
  sentences: z.array(z.string()),
  charges: z.array(z.object({ when: z.string(), count: z.number(), amount: z.string() })),
});
export type ImportOutlook = z.infer<typeof importOutlook>;

export const importPreview = z.object({
  formatName: z.string().nullable(),
  sheetName: z.string(),
  isRemembered: z.boolean(),
  columns: z.array(z.object({ name: z.string(), example: z.string() })),
  fields: z.array(
    z.object({
      name: z.string(),
      label: z.string(),
      column: z.string().nullable(),
      isMissing: z.boolean(),
      isRare: z.boolean(),
    }),
  ),
  questions: z.array(question),
  /** Each stops the whole import. */
  obstacles: z.array(z.string()),
  warnings: z.array(z.string()),
  notes: z.array(z.string()),
  counts: z.object({ fresh: z.number(), known: z.number(), skipped: z.number(), faulty: z.number() }),
  problems: z.array(problem),
  problemCount: z.number(),
  totals: z.array(z.string()),
  sample: z.object({ headers: z.array(z.string()), rows: z.array(z.array(z.string())) }),
  outlook: importOutlook.nullable(),
});
export type ImportPreview = z.infer<typeof importPreview>;

export const importRow = z.object({
  id,
  kind: z.enum(IMPORT_KIND_NAMES),
  fileName: z.string(),
  formatName: z.string().nullable(),
  status: z.enum(IMPORT_STATUSES),
  by: z.string().nullable(),
  createdAt: z.date(),
  addedCount: z.number(),
  knownCount: z.number(),
  leftOutCount: z.number(),
  doneCount: z.number(),
  toDoCount: z.number(),
  activatedAt: z.date().nullable(),
  lastError: z.string().nullable(),
});
export type ImportRow = z.infer<typeof importRow>;

export const importView = importRow.extend({
  /** Null where no plan waits for it. */
  activation: importOutlook.nullable(),
  whyNoUndo: z.string().nullable(),
  /** What has become of a statement's lines, and how many wait for review. */
  summary: z.object({ text: z.string(), waitingCount: z.number() }).nullable(),
  notes: z.array(z.string()),
});
export type ImportView = z.infer<typeof importView>;
