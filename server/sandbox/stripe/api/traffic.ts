import type { ServerResponse } from 'node:http';

/** How long calls take, and how many overlap. */
export interface Traffic {
  /** Also lets through the calls that are waiting, so that a test can hold one for exactly as long as it needs. */
  setLatencyMs(latencyMs: number): void;
  waitOutLatency(): Promise<void>;
  count(response: ServerResponse): void;
  peakConcurrency(): number;
  /** Calls that are still waiting never run. */
  close(): void;
}

export function createTraffic(): Traffic {
  const waiting = new Map<() => void, NodeJS.Timeout>();
  let latencyMs = 0;
  let open = 0;
  let peak = 0;

  function release(resume: () => void): void {
    clearTimeout(waiting.get(resume));
    waiting.delete(resume);
    resume();
  }

  return {
    setLatencyMs: (newLatencyMs) => {
      latencyMs = newLatencyMs;
      for (const resume of waiting.keys()) release(resume);
    },
    waitOutLatency: () =>
      new Promise((resume) => {
        if (latencyMs === 0) resume();
        else waiting.set(resume, setTimeout(release, latencyMs, resume));
      }),
    count: (response) => {
      open += 1;
      peak = Math.max(peak, open);
      response.once('close', () => (open -= 1));
    },
    peakConcurrency: () => peak,
    close: () => {
      for (const timer of waiting.values()) clearTimeout(timer);
      waiting.clear();
    },
  };
}
