/**
 * Counts of the last hour's attempts that have not paid. Successful payments never count, so a crowd that pays from one
 * Wi-Fi network is not taken for an attack. An entry is a form or a plan's pay link.
 */
export interface RecentTries {
  declinedAtEntry: number;
  /**
   * Declined or canceled attempts, and also those in flight or at the bank's security check, so that a burst is counted
   * before its declines arrive.
   */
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

export interface TryJudgment {
  isRefused: boolean;
  /** The difficulty of the challenge to set. Zero means no challenge. */
  level: number;
  isUnderAttack: boolean;
}

/**
 * An IP address or an e-mail address can be refused. A whole form is only ever challenged, or an attacker could close
 * it for everyone.
 */
export function judgeTry(tries: RecentTries): TryJudgment {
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
