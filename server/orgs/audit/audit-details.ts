import type { PlanChange } from '../../../shared/payments/plan-change-schemas.ts';

/** The fields of an audit entry's `details` that can be put into words. Which of them it has depends on its action. */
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
  /** How many installments the amount was for. Each has an entry of its own. */
  sharedBy?: number;
  nextRetryDate?: string | null;
  plannedRetryDate?: string;
}
