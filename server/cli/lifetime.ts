type Step = () => Promise<void> | void;

/** What a command has opened, and the signal that asks it to finish. */
export interface Lifetime {
  stopping: AbortSignal;
  /** Steps run when the command ends, however it ends, last added first. */
  atEnd(step: Step): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export async function withLifetime(command: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  // Not `once`: under npm one Ctrl-C arrives twice, and the second must not cut short the work in flight.
  for (const signal of SIGNALS) process.on(signal, stop);

  const steps: Step[] = [];
  try {
    await command({ stopping: controller.signal, atEnd: (step) => steps.unshift(step) });
  } finally {
    stop();
    await runAll(steps);
  }
}

async function runAll([step, ...rest]: Step[]): Promise<void> {
  if (step)
    await Promise.resolve()
      .then(step)
      .finally(() => runAll(rest));
}

export function untilStopped({ stopping }: Lifetime): Promise<void> {
  return new Promise((resolve) => {
    if (stopping.aborted) resolve();
    stopping.addEventListener('abort', () => resolve());
  });
}
