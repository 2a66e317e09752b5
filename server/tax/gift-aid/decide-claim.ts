import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Cents, sumCents } from '../../../shared/platform/money.ts';
import { type Donor, GIFT_AID_LIMITS } from '../../../shared/tax/gift-aid.ts';
import type { ClaimTotals } from '../../../shared/tax/gift-aid-schemas.ts';
import { hmrcDonor } from './hmrc-donor.ts';
import type { ClaimSchedule } from './write-claim-schedule.ts';

/** One gift's line in the next claim: an amount on which to claim tax, or on which to repay it. */
export interface DueLine {
  contributionId: string;
  sequence: number;
  /** An amount of the gift, not of the tax. Negative if tax was claimed on it and must be repaid to HMRC. */
  amountCents: Cents;
  receivedOn: CalendarDate;
  declarationId: string | null;
  donor: Donor | null;
}

const TAX_PERCENT = 25;

/**
 * Totals the lines and splits them into schedules (the spreadsheets that are sent to HMRC), of which the first carries
 * the over-claimed tax. It does not decide which gifts are eligible: `giftAidStanding` in
 * plans/contributions/gift-aid-standing.ts has done that. Tax is rounded on totals, not on each gift, and in HMRC's
 * favor: down for the tax that each schedule claims, and up for the tax that is repaid.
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
