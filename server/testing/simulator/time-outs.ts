import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Call } from '../../sandbox/stripe/api/faults.ts';

/**
 * Fires the caller's own time-out for a call that the sandbox will never answer. A time-out short enough to wait for
 * would also strike healthy calls on a busy machine, and then a seed would not replay.
 */
export function openTimeOuts() {
  const sent = new Set();
  const received = new Set();
  const listeners = {
    'http.client.request.start': ({ request }) => {
      sent.add(request);
      request.once('close', () => sent.delete(request));
    },
    'http.server.request.start': ({ request, response }) => {
      received.add(request);
      response.once('close', () => received.delete(request));
    },
  };
  for (const [name, listener] of Object.entries(listeners)) subscribe(name, listener);

  return {
    expire({ params }: Call) {
      const { remotePort } = [...received].find(({ body }) => body?.metadata === params.metadata).socket;
      const request = [...sent].find(({ socket }) => socket?.localPort === remotePort);
      setImmediate(() => request.emit('timeout'));
    },
    close() {
      for (const [name, listener] of Object.entries(listeners)) unsubscribe(name, listener);
    },
  };
}
