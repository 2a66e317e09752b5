import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Formats, formatsOf } from '../../../shared/platform/formats.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { AllocatedAmount } from '../../plans/allocate-payment.ts';
import type { ForgivenAmount } from '../../plans/forgive-balance.ts';
import type { Ledger } from '../../plans/ledger.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { App } from '../../platform/app.ts';

/** What deciding a change needs besides the ledger. */
export interface ChangeContext {
  today: CalendarDate;
  now: Date;
  formats: Formats;
  providers: App['providers'];
}

export function changeContextOf(app: App, org: Organization, currency: Currency): ChangeContext {
  const formats = formatsOf(org.locale, currency);
  return { today: todayAt(app, org), now: app.clock.now(), formats, providers: app.providers };
}

/**
 * The result of deciding a change. The preview shows this result, and confirming the change stores exactly the same
 * result.
 */
export interface ChangeDecision {
  ledger: Ledger;
  forgiven?: ForgivenAmount[];
  /** How a payment that staff enter is allocated to installments. */
  payment?: { contributionId: string; allocations: AllocatedAmount[] };
  /** The rows that undo a payment that staff entered by mistake. */
  correction?: Settlement;
  /** True if the next installment is charged as soon as the change is stored. */
  charges?: boolean;
}
