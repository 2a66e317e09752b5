import type { EntitySchema } from '@mikro-orm/postgresql';
import { ApiKeys } from '../access/api-keys/tables.ts';
import { Invitations, Roles } from '../access/team/tables.ts';
import { XeroConnections } from '../accounting/xero/tables.ts';
import { Forms } from '../forms/tables.ts';
import { Templates } from '../forms/templates/tables.ts';
import { ImportedRows, Imports } from '../imports/tables.ts';
import { BankLines } from '../incoming/bank-statements/tables.ts';
import { HookSecrets, ReportedAttempts } from '../incoming/reported-attempts/tables.ts';
import { AttentionItems } from '../notifications/attention/tables.ts';
import { Emails, SentReceipts } from '../notifications/mail/tables.ts';
import { Deliveries, Endpoints } from '../notifications/webhook-endpoints/tables.ts';
import { AuditLog } from '../orgs/audit/audit-log.ts';
import {
  Campaigns,
  Categories,
  Funds,
  GatewayAccounts,
  Logos,
  Memberships,
  Organizations,
} from '../orgs/tables.ts';
import { AttemptInstallments, Attempts } from '../payments/attempts/tables.ts';
import { Checkouts } from '../payments/enrollment/tables.ts';
import { PayoutLines, PayoutReadings, Payouts } from '../payments/payouts/tables.ts';
import { PlanChanges } from '../payments/plan-changes/tables.ts';
import { WebhookEvents } from '../payments/provider-events/tables.ts';
import { Disputes, Refunds } from '../payments/reversals/tables.ts';
import { ReviewItems } from '../payments/review/tables.ts';
import { SubscriptionImports, Subscriptions } from '../payments/subscriptions/tables.ts';
import { GroupMembers, Groups, PaymentMethods, People } from '../people/tables.ts';
import { Allocations, Contributions } from '../plans/contributions/tables.ts';
import { Submissions } from '../plans/submissions/tables.ts';
import { Adjustments, Authorizations, Installments, Plans } from '../plans/tables.ts';
import { ClaimLines, Claims, ClaimSchedules, Declarations } from '../tax/gift-aid/tables.ts';
import { Statements } from '../tax/statements/tables.ts';

export const TABLES: EntitySchema[] = [
  Adjustments,
  PlanChanges,
  Allocations,
  ApiKeys,
  HookSecrets,
  ReportedAttempts,
  AttentionItems,
  Authorizations,
  Disputes,
  Refunds,
  ReviewItems,
  Subscriptions,
  SubscriptionImports,
  WebhookEvents,
  Endpoints,
  Deliveries,
  AttemptInstallments,
  Attempts,
  AuditLog,
  Campaigns,
  BankLines,
  Categories,
  Invitations,
  Roles,
  Checkouts,
  Contributions,
  Emails,
  Forms,
  Declarations,
  Claims,
  ClaimLines,
  ClaimSchedules,
  Funds,
  GatewayAccounts,
  Imports,
  ImportedRows,
  Installments,
  Logos,
  Memberships,
  Organizations,
  PaymentMethods,
  Payouts,
  PayoutLines,
  PayoutReadings,
  Groups,
  GroupMembers,
  People,
  Plans,
  SentReceipts,
  Statements,
  Submissions,
  Templates,
  XeroConnections,
];
