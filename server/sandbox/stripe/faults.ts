type Fault =
  /** 429. The call does not run. */
  | 'rate_limit'
  /** 500, stored under the key. The call does not run. */
  | 'error_before'
  /** The call runs, and a 500 is stored under the key. */
  | 'error_after'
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
}

export function createFaults(): Faults {
  let scripts: Required<FaultScript>[] = [];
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
      return script.fault;
    },
  };
}

function isStoredError(fault: Fault): boolean {
  return fault === 'error_before' || fault === 'error_after';
}

function createsPayment({ method, path }: Call): boolean {
  return method === 'POST' && path === '/v1/payment_intents';
}
