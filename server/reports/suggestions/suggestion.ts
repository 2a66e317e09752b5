import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { SuggestionRow } from '../../../shared/reports/suggestion-schemas.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Database } from '../../platform/database/sql.ts';

export interface Inquiry {
  db: Database;
  org: Organization;
  today: CalendarDate;
}

export interface Suggestion {
  subject: string;
  /** When its newest cause began. Only a cause that begins after a dismissal brings it back. */
  since?: CalendarDate;
  /** Put off, since only one page of many findings is ever worded. */
  describe: () => Pick<SuggestionRow, 'about' | 'reasons' | 'gift'>;
}
