import type { PlanChange } from '../../../shared/payments/plan-change-schemas.ts';

/**
 * The fields of an audit entry's `details` that are used to describe the entry to staff. Which of them an entry has
 * depends on its action.
 */
export interface AuditDetails {
  change?: PlanChange;
  dates?: { installmentNumber: number; from: string; to: string }[];
  amountCents?: number;
  totalAmountCents?: number;
  from?: unknown;
  to?: unknown;
  text?: string;
  name?: string;
  title?: string;
  roleName?: string;
  /** How many installments the amount was for. Each of those installments has its own audit entry. */
  sharedBy?: number;
  nextRetryDate?: string | null;
  plannedRetryDate?: string;
}
