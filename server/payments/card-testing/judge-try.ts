/** Tries in the last hour that have not paid. Payments that work never count, so a crowd on one Wi-Fi is no threat. */
export interface RecentTries {
  declinedAtEntry: number;
  /** Declined, and also those still in flight or at the bank's check, so that a burst cannot outrun the count. */
  unprovenAtEntry: number;
  declinedFromIp: number;
  declinedForEmail: number;
}

const CHALLENGE_AFTER_DECLINES = 5;
const CHALLENGE_AFTER_UNPROVEN = 50;
const MOST_DECLINES_FROM_IP = 25;
const MOST_DECLINES_FOR_EMAIL = 10;
const DECLINES_PER_LEVEL = 20;
const TOP_LEVEL = 5;

export interface Judgment {
  isRefused: boolean;
  /** Zero asks for no challenge. */
  level: number;
  isUnderAttack: boolean;
}

/** An address or an e-mail can be shut out. A form never is, or an attacker could close it for everyone. */
export function judgeTry(tries: RecentTries): Judgment {
  const { declinedAtEntry, declinedFromIp, declinedForEmail } = tries;
  const isSuspect =
    Math.max(declinedAtEntry, declinedFromIp, declinedForEmail) >= CHALLENGE_AFTER_DECLINES ||
    tries.unprovenAtEntry >= CHALLENGE_AFTER_UNPROVEN;
  return {
    isRefused: declinedFromIp >= MOST_DECLINES_FROM_IP || declinedForEmail >= MOST_DECLINES_FOR_EMAIL,
    level: isSuspect ? Math.min(TOP_LEVEL, 1 + Math.floor(declinedAtEntry / DECLINES_PER_LEVEL)) : 0,
    isUnderAttack: declinedAtEntry >= CHALLENGE_AFTER_DECLINES,
  };
}
