/** The sources of review items other than providers. */
export const OTHER_SOURCES = { bank_statement: 'Bank statement', import: 'Import' } as const;

/** The title of every source, by its name. */
export function sourceTitles(providers: readonly { name: string; title: string }[]): Record<string, string> {
  return { ...Object.fromEntries(providers.map(({ name, title }) => [name, title])), ...OTHER_SOURCES };
}

/** The reasons why a payment waits in the review queue for staff. */
export const REVIEW_REASONS = {
  unmatched: 'Not matched to a gift',
  other_amount: 'Not the agreed amount',
  other_date: 'Not due at that time',
  ambiguous: 'More than one match',
  unexpected: 'Its plan expects no transfer',
  maybe_recorded: 'May be recorded already',
  maybe_repeated: 'May be on an earlier statement',
  held: 'Not set to post by itself',
  failed: 'Could not be posted',
} as const;
export type ReviewReason = keyof typeof REVIEW_REASONS;

export const REVIEW_STATUSES = { waiting: 'Waiting', posted: 'Posted', dismissed: 'Dismissed' } as const;
export type ReviewStatus = keyof typeof REVIEW_STATUSES;
