import type { StaffUser } from '../access/staff/auth.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';

export interface ClockMove {
  by: 'day' | 'month' | 'next_charge';
  /** Whose next charge, if not anyone's. */
  planId?: string;
}

export interface ClockMoved {
  today: string;
  paid: number;
  declined: number;
  emails: number;
}

/** What only `pledgeline demo` supplies. */
export interface DemoControls {
  mailboxUrl: string;
  moveClock(org: Organization, move: ClockMove): Promise<ClockMoved>;
  declineNextCharge(org: Organization, planId: string): Promise<void>;
}

export interface Context {
  app: App;
  ip: string | null;
  /** Looked up on first use, so that public procedures do not pay for it. */
  user(): Promise<StaffUser | null>;
  /** The request's bearer token. With one, its cookie counts for nothing. */
  bearer?: string | null;
  /** The organization that a member of several asks for. */
  orgId: string | null;
  demo: DemoControls | null;
}
