import type { Permission } from '../access/permissions.ts';

const MEGABYTE = 1024 * 1024;

export const IMPORT_LIMITS = {
  fileMegabytes: 50,
  fileBytes: 50 * MEGABYTE,
  /** What a workbook holds once it is unpacked. */
  unpackedBytes: 200 * MEGABYTE,
  rows: 200_000,
  columns: 500,
  sheets: 50,
  installments: 3_000_000,
  newFunds: 100,
  /** Each is posted by itself. Money out does not count. */
  statementPayments: 10_000,
  /** Files that have been uploaded and not yet imported. The oldest makes way. */
  drafts: 5,
  draftHours: 24,
  problemsShown: 100,
} as const;

export const FILE_TOO_LARGE = `The file is larger than ${IMPORT_LIMITS.fileMegabytes} MB. Split it, and import each part.`;

export const UPLOAD_PATH = '/imports';

interface KindWords {
  title: string;
  /** What one row becomes. */
  noun: string;
  description: string;
  needs: readonly Permission[];
  /** What importing does beyond adding the rows, and what undoing does. Null where it cannot be undone. */
  onImport: string;
  onUndo: string | null;
}

const KINDS = {
  plans: {
    title: 'Plans',
    noun: 'plan',
    description:
      'Payment plans and recurring gifts that are still running: your own spreadsheet, or an export from Stripe, Salesforce or CiviCRM.',
    needs: ['payment_plans.create', 'payment_plans.edit'],
    onImport: 'Importing sends no e-mail. It can be undone until one of these plans has had a payment.',
    onUndo:
      'The plans are removed, with the people and saved payment methods that only this import brought. A plan that has been changed or e-mailed about since is canceled instead. No e-mail is sent, and nothing changes at your payment provider.',
  },
  gifts: {
    title: 'Past gifts',
    noun: 'gift',
    description:
      'Money that you have already received: your own spreadsheet, or an export from Stripe, GoCardless or GiveWP.',
    needs: ['payments.record'],
    onImport:
      'No receipts or e-mail are sent. Contributions are never deleted, so undoing this later adds a reversal for each gift.',
    onUndo:
      'Contributions are never deleted. Each gift stays in the list beside a reversal of the same date, so totals and statements go back to what they were. No money moves and no e-mail is sent. A corrected file can then be imported.',
  },
  statement: {
    title: 'Bank statement',
    noun: 'payment',
    description:
      'Standing orders and transfers, matched to your plans: a CSV or OFX download from your bank.',
    needs: ['payments.record'],
    onImport:
      'Payments that are certain are posted and receipted, and the others wait in the review queue. This cannot be undone as a whole, but each payment can be reversed.',
    onUndo: null,
  },
} satisfies Record<string, KindWords>;

export type ImportKindName = keyof typeof KINDS;
export const IMPORT_KINDS: Record<ImportKindName, KindWords> = KINDS;
export const IMPORT_KIND_NAMES = Object.keys(KINDS) as ImportKindName[];

/** A `stopped` import has stored some of its rows. */
export const IMPORT_STATUSES = [
  'draft',
  'importing',
  'imported',
  'stopped',
  'activating',
  'undoing',
  'undone',
] as const;
export type ImportStatus = (typeof IMPORT_STATUSES)[number];

export const WORKING_STATUSES: ImportStatus[] = ['importing', 'activating', 'undoing'];
