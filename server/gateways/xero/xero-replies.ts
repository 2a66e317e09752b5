import { z } from 'zod';
import type { XeroAccount } from '../../../shared/accounting/xero-schemas.ts';
import { validationErrors } from './xero-http.ts';

/** Xero sends a day as `/Date(milliseconds+0000)/`, at midnight in UTC. */
const day = z
  .string()
  .regex(/^\/Date\(\d{1,14}([+-]\d{4})?\)\/$/)
  .transform((text) => new Date(parseInt(text.slice('/Date('.length))).toISOString().slice(0, 10));

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? '');

const document = z.object({
  Reference: text,
  Status: z.string(),
  Total: z.number(),
  CurrencyCode: z.string(),
  Contact: z.object({ ContactID: z.guid() }),
  Payments: z
    .array(z.object({ PaymentID: z.guid(), Date: day, Amount: z.number(), Reference: text }))
    .default([]),
});

export const invoiceReply = document.extend({
  InvoiceID: z.guid(),
  InvoiceNumber: text,
  AmountDue: z.number().default(0),
});

export const creditNoteReply = document.extend({
  CreditNoteID: z.guid(),
  CreditNoteNumber: text,
  Allocations: z
    .array(
      z.object({ AllocationID: z.guid(), Amount: z.number(), Invoice: z.object({ InvoiceID: z.guid() }) }),
    )
    .default([]),
});

export const contactReply = z.object({ ContactID: z.guid(), ContactNumber: text, Name: z.string() });

export const accountReply = z
  .object({
    AccountID: z.guid(),
    Code: text,
    Name: z.string(),
    Type: z.string(),
    Status: z.string().default('ACTIVE'),
    SystemAccount: text,
    EnablePaymentsToAccount: z.boolean().default(false),
  })
  .transform((account): XeroAccount | null =>
    account.Status === 'ACTIVE'
      ? {
          id: account.AccountID,
          code: account.Code || null,
          name: account.Name,
          takesLines: account.Type !== 'BANK' && account.Code !== '' && account.SystemAccount === '',
          takesPayments: account.Type === 'BANK' || account.EnablePaymentsToAccount,
        }
      : null,
  );

/** One record's part of the answer to a batch. */
export const writtenReply = z.object({
  ValidationErrors: validationErrors,
  StatusAttributeString: text,
  InvoiceID: z.guid().optional(),
  CreditNoteID: z.guid().optional(),
  ContactID: z.guid().optional(),
});

/** Xero wraps a list in the name of its kind. */
export function listOf<Item>(name: string, item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess(
    (body) => z.record(z.string(), z.unknown()).safeParse(body).data?.[name],
    z.array(item),
  );
}
