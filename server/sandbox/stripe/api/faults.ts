export type Fault =
  /** 429. The call does not run. */
  | 'rate_limit'
  /** 500, stored under the key. The call does not run. */
  | 'error_before'
  /** The call runs, and a 500 is stored under the key. */
  | 'error_after'
  /** 500, stored under the key. The call runs three hours later by the clock. */
  | 'error_late'
  /** 500, stored under the key. An intent is created and never confirmed, and any other call does not run. */
  | 'error_unconfirmed'
  /** The connection closes. The call does not run. */
  | 'drop_before'
  /** The call runs, and the connection closes. */
  | 'drop_after'
  /** The call runs, and no answer ever comes. */
  | 'hang';

export interface Call {
  method: string;
  path: string;
  /** As on the wire: nested, and every value a string. */
  params: Record<string, unknown>;
}

export interface FaultScript {
  fault: Fault;
  times?: number;
  /** By default, the calls that create a payment intent. */
  match?: (call: Call) => boolean;
}

export interface Faults {
  inject(script: FaultScript): void;
  clear(): void;
  /** Uses up the oldest fault that fits. A stored 500 waits for a call that `willRun`, as a replay cannot get one. */
  take(call: Call, willRun: boolean): Fault | null;
  counts(): Record<Fault, number>;
}

export function createFaults(): Faults {
  let scripts: Required<FaultScript>[] = [];
  const counts: Record<Fault, number> = {
    rate_limit: 0,
    error_before: 0,
    error_after: 0,
    error_late: 0,
    error_unconfirmed: 0,
    drop_before: 0,
    drop_after: 0,
    hang: 0,
  };
  return {
    inject: ({ fault, times = 1, match = createsPayment }) => {
      if (times > 0) scripts.push({ fault, times, match });
    },
    clear: () => {
      scripts = [];
    },
    take: (call, willRun) => {
      const script = scripts.find(({ fault, match }) => (willRun || !isStoredError(fault)) && match(call));
      if (!script) return null;
      script.times -= 1;
      scripts = scripts.filter(({ times }) => times > 0);
      counts[script.fault] += 1;
      return script.fault;
    },
    counts: () => ({ ...counts }),
  };
}

export function isStoredError(fault: Fault): boolean {
  return fault.startsWith('error_');
}

export function createsPayment({ method, path }: Call): boolean {
  return method === 'POST' && path === '/v1/payment_intents';
}
