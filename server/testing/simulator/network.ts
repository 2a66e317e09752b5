import { DAY_MS } from '../../platform/clock.ts';
import type { Call, Fault } from '../../sandbox/stripe/api/faults.ts';
import type { Dice } from './dice.ts';
import { openTimeOuts } from './time-outs.ts';

/** The share of calls that meet each fault. */
export type Weather = Partial<Record<Fault, number>>;

export const CALM: Weather = {};

/** Without 429s, which the server waits out in real time. Operations bring those. */
export const ROUGH: Weather = {
  error_before: 0.012,
  error_after: 0.012,
  error_late: 0.012,
  error_unconfirmed: 0.012,
  drop_before: 0.012,
  drop_after: 0.012,
  hang: 0.012,
};

const FAULTS_OF_ANY_CALL = ['rate_limit', 'error_before', 'drop_before', 'drop_after'];

/** Decides each call's fault from whose call it is and how many like it the turn has seen, never from its arrival. */
export function openNetwork({ stripe, clock, feed, count }) {
  const timeOuts = openTimeOuts();
  const decided = new WeakMap<Call, Fault | null>();
  const firstSentMs = new Map<string, number>();
  const resends = [];
  let turn = { dice: null, weather: CALM, calls: new Map<string, number>() };

  function nameOf({ method, path, params }: Call) {
    const [, , resource, id, action] = path.split('/');
    const named = params.confirmation_token ?? params.customer ?? params.payment_intent ?? id;
    if (id) feed.read();
    const payer = feed.payerOf.get(named);
    if (params.confirmation_token) feed.payerOf.set(params.customer, payer);
    return [method, resource, action, payer?.number, Boolean(id)].join(' ');
  }

  function noteSend(key: string) {
    const atMs = clock.now().getTime();
    if (!firstSentMs.has(key)) return void firstSentMs.set(key, atMs);
    resends.push({ key, atMs });
    if (atMs - firstSentMs.get(key) >= DAY_MS) count('expired idempotency key');
  }

  function decide(call: Call): Fault | null {
    // The SDK retries these after random waits, and a list's later pages depend on the order of arrival.
    if (call.path === '/v1/customers' || call.params.starting_after) return null;
    const key = call.params.metadata?.pledgeline_key;
    if (key) noteSend(key);
    const name = nameOf(call);
    // One payer's open debits are all read at once, so their reads share a fate.
    const nth = call.method === 'GET' && !call.params.customer ? 0 : (turn.calls.get(name) ?? 0) + 1;
    turn.calls.set(name, nth);
    const shares = Object.entries(turn.weather) as [Fault, number][];
    let left = shares.length > 0 && turn.dice.of(name, nth).roll();
    const [fault = null] = shares.find(([, share]) => (left -= share) < 0) ?? [];
    if (!key) return FAULTS_OF_ANY_CALL.includes(fault) ? fault : null;
    if (fault === 'hang') timeOuts.expire(call);
    return fault;
  }

  for (const fault of Object.keys(stripe.faultCounts())) {
    const match = (call: Call) => {
      if (!decided.has(call)) decided.set(call, decide(call));
      return decided.get(call) === fault;
    };
    stripe.injectFault({ fault, times: Infinity, match });
  }

  return {
    resends,
    setWeather: (dice: Dice, weather: Weather) => (turn = { dice, weather, calls: new Map() }),
    close: timeOuts.close,
  };
}
