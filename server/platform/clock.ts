/** The only source of "now". Tests, the demo and `--now` supply their own. */
export interface Clock {
  now(): Date;
}

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const systemClock: Clock = { now: () => new Date() };

/** A clock that keeps ticking at a distance from real time. */
export interface MovableClock extends Clock {
  moveTo(instant: Date): void;
  offsetMs(): number;
}

export function movableClock(initialOffsetMs = 0): MovableClock {
  let offsetMs = initialOffsetMs;
  return {
    now: () => new Date(Date.now() + offsetMs),
    moveTo: (instant) => {
      offsetMs = instant.getTime() - Date.now();
    },
    offsetMs: () => offsetMs,
  };
}

export function after(instant: Date, durationMs: number): Date {
  return new Date(instant.getTime() + durationMs);
}
