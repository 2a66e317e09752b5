import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Actor } from '../../orgs/audit/audit-log.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { GatewayAnswer } from '../attempts/attempt-after.ts';
import type { Attempt, AttemptStatus } from '../attempts/tables.ts';

/** What the pure `decide` functions are told about an attempt whose status has just changed. */
export interface AttemptStatusChange {
  org: Organization;
  now: Date;
  today: CalendarDate;
  attempt: Attempt;
  previousStatus: AttemptStatus;
  gatewayAnswer: GatewayAnswer;
  actor: Actor;
  /** When the money moved, which after a crash or a restore can be long before now. */
  movedAt: Date;
  movedOn: CalendarDate;
  methodType: MethodType | null;
  methodDescription: string | null;
  staffEmails: string[];
  takeReceiptNumber: () => number;
}
