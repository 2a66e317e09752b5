import type { WebSocket } from 'ws';
import type { PublishedEvent } from '../../../shared/notifications/events.ts';
import { AppError } from '../../platform/errors.ts';
import type { Credentials, Subscriber } from './admit-subscriber.ts';

export const LIVE_LIMITS = {
  connections: 2000,
  connectionsEach: 20,
  /** Connected, and not yet admitted. */
  strangers: 200,
  messageBytes: 2048,
  unreadBytes: 1024 * 1024,
  subscribeMs: 10_000,
  heartbeatMs: 30_000,
};
export type LiveLimits = typeof LIVE_LIMITS;

interface Seat extends Subscriber {
  credentials: Credentials;
}

export interface Audience {
  seats: ReadonlyMap<WebSocket, Seat>;
  add(socket: WebSocket, seat: Seat): void;
  tell: (events: PublishedEvent[]) => void;
  askToRefresh: () => void;
}

/** This process's admitted clients, and who among them hears what. */
export function createAudience(limits: LiveLimits): Audience {
  const seats = new Map<WebSocket, Seat>();
  const send = (socket: WebSocket, message: object): void => {
    if (socket.bufferedAmount > limits.unreadBytes) socket.terminate();
    else socket.send(JSON.stringify(message));
  };
  return {
    seats,
    add: (socket, seat) => {
      const own = [...seats.values()].filter(({ id }) => id === seat.id);
      if (seats.size >= limits.connections || own.length >= limits.connectionsEach)
        throw new AppError('rate_limited', 'Too many connections.');
      seats.set(socket, seat);
      socket.once('close', () => seats.delete(socket));
      send(socket, { type: 'ready' });
    },
    tell: (events) => {
      for (const [socket, { orgId, personId }] of seats) {
        for (const event of events) {
          if (event.orgId === orgId && (personId === null || event.data.personId === personId))
            send(socket, event);
        }
      }
    },
    askToRefresh: () => {
      for (const socket of seats.keys()) send(socket, { type: 'refresh' });
    },
  };
}
