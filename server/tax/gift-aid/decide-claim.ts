import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Cents, sumCents } from '../../../shared/platform/money.ts';
import { type Donor, GIFT_AID_LIMITS } from '../../../shared/tax/gift-aid.ts';
import type { ClaimTotals } from '../../../shared/tax/gift-aid-schemas.ts';
import { hmrcDonor } from './hmrc-donor.ts';
import type { ClaimSchedule } from './write-claim-schedule.ts';

/** What the next claim has to do about one gift. */
export interface DueLine {
  contributionId: string;
  sequence: number;
  /** Negative for what was claimed and must be given back. */
  amountCents: Cents;
  receivedOn: CalendarDate;
  declarationId: string | null;
  donor: Donor | null;
}

const TAX_PERCENT = 25;

/**
 * Splits the gifts into schedules, of which the first carries the over-claimed tax. Both roundings favor HMRC, and
 * each is made once on a total: down for the tax that a schedule claims, and up for the tax that goes back.
 */
export function decideClaim(lines: DueLine[]): { totals: ClaimTotals; schedules: ClaimSchedule[] } {
  const rows = lines.flatMap(({ amountCents, receivedOn, donor }) =>
    amountCents > 0 && donor ? [{ ...hmrcDonor(donor), amountCents, receivedOn }] : [],
  );
  const returnedCents = Math.abs(sumCents(lines.filter(({ amountCents }) => amountCents < 0)));
  const overclaimedTaxCents = Math.ceil((returnedCents * TAX_PERCENT) / 100);
  const schedules = splitIntoBatches(rows, GIFT_AID_LIMITS.scheduleRows).map((batch, index) => ({
    rows: batch,
    overclaimedTaxCents: index === 0 ? overclaimedTaxCents : 0,
  }));
  const taxCents = schedules.reduce(
    (sum, each) => sum + Math.floor((sumCents(each.rows) * TAX_PERCENT) / 100),
    0,
  );
  return {
    totals: { giftCount: rows.length, giftsCents: sumCents(rows), taxCents, overclaimedTaxCents },
    schedules,
  };
}
