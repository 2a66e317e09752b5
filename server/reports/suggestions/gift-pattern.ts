import { billingDate, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { describeRhythm, type GiftFrequency } from '../../../shared/plans/frequency.ts';
import { type CalendarDate, daysBetween, laterOf } from '../../../shared/platform/calendar.ts';
import type { Formats } from '../../../shared/platform/formats.ts';

export interface Gift {
  receivedOn: CalendarDate;
  amountCents: number;
}

const RHYTHMS = [
  { frequency: 'weekly', intervalCount: 1, days: 7, slackDays: 2, fewestGifts: 4 },
  { frequency: 'weekly', intervalCount: 2, days: 14, slackDays: 3, fewestGifts: 4 },
  { frequency: 'monthly', intervalCount: 1, days: 30, slackDays: 6, fewestGifts: 3 },
  { frequency: 'quarterly', intervalCount: 1, days: 91, slackDays: 14, fewestGifts: 3 },
  { frequency: 'yearly', intervalCount: 1, days: 365, slackDays: 31, fewestGifts: 3 },
] as const;
type GiftRhythm = (typeof RHYTHMS)[number];

/** A donor who has missed one gift, but not two, still counts as giving. */
const PERIODS_UNTIL_LAPSED = 2;
const AMOUNT_SLACK_PERCENT = 10;

export interface GiftPattern {
  frequency: GiftFrequency;
  intervalCount: number;
  /** Newest first. */
  gifts: [Gift, ...Gift[]];
}

/** Temporal takes too long for every gift of every donor. */
/** The longest run of like amounts at even gaps that is still going. Takes one donor's gifts, newest first. */
export function findGiftPattern(gifts: Gift[], today: CalendarDate): GiftPattern | null {
  let best: GiftPattern | null = null;
  for (const amountCents of new Set(gifts.map((gift) => gift.amountCents))) {
    const [latest, ...earlier] = gifts.filter(
      (gift) => Math.abs(gift.amountCents - amountCents) * 100 <= amountCents * AMOUNT_SLACK_PERCENT,
    );
    if (!latest) continue;
    for (const rhythm of RHYTHMS) {
      if (daysBetween(latest.receivedOn, today) > rhythm.days * PERIODS_UNTIL_LAPSED) continue;
      const run = runFrom(latest, earlier, rhythm);
      if (run.length >= rhythm.fewestGifts && run.length > (best?.gifts.length ?? 0))
        best = { frequency: rhythm.frequency, intervalCount: rhythm.intervalCount, gifts: run };
    }
  }
  return best;
}

function runFrom(latest: Gift, earlier: Gift[], { days, slackDays }: GiftRhythm): GiftPattern['gifts'] {
  const end = earlier.findIndex(
    ({ receivedOn }, place) =>
      Math.abs(daysBetween(receivedOn, (earlier[place - 1] ?? latest).receivedOn) - days) > slackDays,
  );
  return [latest, ...(end < 0 ? earlier : earlier.slice(0, end))];
}

export function nextGiftDate(pattern: GiftPattern, today: CalendarDate): CalendarDate {
  const cadence = { ...pattern, anchorDate: pattern.gifts[0].receivedOn };
  return billingDate(cadence, firstPeriodAfter(cadence, laterOf(today, cadence.anchorDate)));
}

export function giftPatternReasons(pattern: GiftPattern, { money, date }: Formats): string[] {
  const { gifts } = pattern;
  const amounts = gifts.map(({ amountCents }) => amountCents);
  const [least, most] = [Math.min(...amounts), Math.max(...amounts)];
  return [
    `${gifts.length} one-off gifts in a row came about ${describeRhythm(pattern)}, the latest on ${date(gifts[0].receivedOn)}.`,
    least === most ? `Each was ${money(least)}.` : `They were from ${money(least)} to ${money(most)}.`,
    'This donor has never had a recurring gift.',
  ];
}
