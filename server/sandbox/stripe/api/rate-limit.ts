import { SECOND_MS } from '../../../platform/clock.ts';

/** Counts in real time, as a caller's pacing does, whatever the injected clock says. */
export interface RateLimit {
  set(callsPerSecond: number | null): void;
  /** Notes the call, and says whether it may go ahead. */
  admit(accountId: string): boolean;
  callTimesMs(): number[];
}

export function createRateLimit(): RateLimit {
  const callTimesMs: number[] = [];
  const admittedMs = new Map<string, number[]>();
  let limit: number | null = null;
  return {
    set: (callsPerSecond) => {
      limit = callsPerSecond;
      admittedMs.clear();
    },
    admit: (accountId) => {
      const nowMs = performance.now();
      callTimesMs.push(nowMs);
      if (limit === null) return true;
      const recent = (admittedMs.get(accountId) ?? []).filter((timeMs) => nowMs - timeMs < SECOND_MS);
      if (recent.length >= limit) return false;
      admittedMs.set(accountId, [...recent, nowMs]);
      return true;
    },
    callTimesMs: () => [...callTimesMs],
  };
}
