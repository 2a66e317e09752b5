export const RISK_DAYS = 90;

/** What has happened to one plan lately. */
export interface RiskSigns {
  unpaidFailures: number;
  /** Payments that failed, and were settled afterwards. */
  mendedFailures: number;
  skips: number;
  /** The last day of a card that runs out before the plan does. */
  cardGoodUntil: string | null;
}

/** So one skip, or one decline that was made good, is not enough. */
export const POINTS_AT_RISK = 2;

export function riskPoints({ unpaidFailures, mendedFailures, skips, cardGoodUntil }: RiskSigns): number {
  return 3 * unpaidFailures + (cardGoodUntil ? 2 : 0) + mendedFailures + skips;
}

export function riskReasons(signs: RiskSigns, today: string, date: (day: string) => string): string[] {
  const { unpaidFailures, mendedFailures, skips, cardGoodUntil } = signs;
  const payments = (count: number): string => (count === 1 ? '1 payment' : `${count} payments`);
  const were = (count: number): string => (count === 1 ? 'was' : 'were');
  return [
    unpaidFailures > 0 &&
      `${payments(unpaidFailures)} failed and ${unpaidFailures === 1 ? 'is' : 'are'} still unpaid.`,
    cardGoodUntil &&
      `The card ${cardGoodUntil < today ? 'expired' : 'expires'} on ${date(cardGoodUntil)}, with payments still to come.`,
    mendedFailures > 0 &&
      `${payments(mendedFailures)} failed in the last ${RISK_DAYS} days, and ${were(mendedFailures)} settled later.`,
    skips > 0 && `${payments(skips)} ${were(skips)} skipped in the last ${RISK_DAYS} days.`,
  ].filter((reason) => typeof reason === 'string');
}
