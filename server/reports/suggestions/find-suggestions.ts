import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { id } from '../../../shared/platform/value-schemas.ts';
import type {
  SuggestionFilter,
  SuggestionPage,
  SuggestionRef,
} from '../../../shared/reports/suggestion-schemas.ts';
import { SUGGESTION_KINDS, type SuggestionKind } from '../../../shared/reports/suggestions.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { inSnapshot } from '../../platform/snapshot.ts';
import { findPaydayAdvice } from './payday-advice.ts';
import { findPlansAtRisk } from './plans-at-risk.ts';
import { findRegularGivers } from './regular-givers.ts';
import type { Suggestion, Inquiry } from './suggestion.ts';
import { findFailureDays, findRefundDays } from './unusual-days.ts';

const RULES: Record<SuggestionKind, (inquiry: Inquiry, onlyId?: string) => Promise<Suggestion[]>> = {
  unusual_failures: findFailureDays,
  unusual_refunds: findRefundDays,
  payday_retries: findPaydayAdvice,
  recurring_gift: findRegularGivers,
  plan_at_risk: findPlansAtRisk,
};

export function inquiryOf(app: App, org: Organization): Inquiry {
  return { db: app.db, org, today: todayAt(app, org) };
}

export async function getSuggestion(
  app: App,
  org: Organization,
  { kind, subject }: SuggestionRef,
): Promise<Suggestion> {
  const suggestions = await inSnapshot(app, (snapshot) =>
    RULES[kind](inquiryOf(snapshot, org), id.safeParse(subject).data),
  );
  const suggestion = suggestions.find((each) => each.subject === subject);
  if (!suggestion) throw new AppError('not_found', 'There is no such suggestion any more.');
  return suggestion;
}

export function listSuggestions(
  app: App,
  { org }: Caller,
  filter: SuggestionFilter,
): Promise<SuggestionPage> {
  return inSnapshot(app, async (snapshot) => {
    const inquiry = inquiryOf(snapshot, org);
    const dismissedOn = await readDismissals(inquiry);
    const kinds = Object.keys(SUGGESTION_KINDS) as SuggestionKind[];
    const all = [];
    for (const kind of kinds)
      for (const suggestion of await RULES[kind](inquiry)) {
        const day = dismissedOn.get(`${kind} ${suggestion.subject}`);
        all.push({
          ...suggestion,
          kind,
          status: day && day >= (suggestion.since ?? day) ? 'dismissed' : 'open',
        });
      }

    const shown = all.filter(({ status }) => status === filter.status);
    const chosen = shown.filter(({ kind }) => kind === (filter.kind ?? kind));
    const { page, pageSize } = filter;
    return {
      rows: chosen
        .slice((page - 1) * pageSize, page * pageSize)
        .map(({ kind, subject, describe }) => ({ kind, subject, ...describe() })),
      total: chosen.length,
      counts: kinds
        .map((kind) => ({ kind, count: shown.filter((each) => each.kind === kind).length }))
        .filter(({ count }) => count > 0),
      dismissedCount: all.filter(({ status }) => status === 'dismissed').length,
    };
  });
}

async function readDismissals({ db, org }: Inquiry): Promise<Map<string, CalendarDate>> {
  const rows = await query<{ key: string; dismissedOn: CalendarDate }>(
    db,
    sql`select concat(kind, ' ', person_id, subject) as key, dismissed_on from suggestion_dismissals where org_id = ${org.id}`,
  );
  return new Map(rows.map(({ key, dismissedOn }) => [key, dismissedOn]));
}
