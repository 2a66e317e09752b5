import type { IncomingHttpHeaders, Server } from 'node:http';
import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import { LIVE_PATH, LIVE_REFUSALS } from '../../../shared/notifications/events.ts';
import type { Auth } from '../../access/staff/auth.ts';
import { type Listener, listenForEvents } from '../../notifications/events/listen-for-events.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { AppError, type ErrorCode } from '../../platform/errors.ts';
import { admitSubscriber, type Credentials, subscription } from './admit-subscriber.ts';
import { createAudience, LIVE_LIMITS } from './audience.ts';

const GOING_AWAY = 1001;
const TRY_LATER = 1013;
const CLOSE_CODES: Partial<Record<ErrorCode, number>> = LIVE_REFUSALS;

function readCredentials(message: RawData, headers: IncomingHttpHeaders): Credentials {
  try {
    return { ...subscription.parse(JSON.parse((message as Buffer).toString())), headers };
  } catch {
    throw new AppError('invalid', 'The first message must be a subscription.');
  }
}

/** Serves the WebSocket on a web server. The database is listened to only once someone has subscribed. */
export function serveLiveEvents(
  app: App,
  auth: Auth,
  server: Server,
  limits = LIVE_LIMITS,
): { close(): Promise<void> } {
  const sockets = new WebSocketServer({ noServer: true, path: LIVE_PATH, maxPayload: limits.messageBytes });
  const audience = createAudience(limits);
  const strangers = new Set<WebSocket>();
  const silent = new WeakSet<WebSocket>();
  let listener: Listener | undefined;
  let isRechecking = false;

  function refuse(socket: WebSocket, error: unknown): void {
    if (!(error instanceof AppError)) app.log.warn({ err: error }, 'A live client could not be checked');
    const code = error instanceof AppError ? error.code : 'unavailable';
    socket.close(CLOSE_CODES[code] ?? TRY_LATER, code);
  }

  async function subscribe(socket: WebSocket, message: RawData, headers: IncomingHttpHeaders): Promise<void> {
    const isOpen = (): boolean => socket.readyState === socket.OPEN;
    const credentials = readCredentials(message, headers);
    const subscriber = await admitSubscriber(app, auth, credentials);
    if (!isOpen()) return;
    listener ??= listenForEvents(app, { onEvents: audience.tell, onGap: audience.askToRefresh });
    await listener.started;
    if (!isOpen()) return;
    audience.add(socket, { ...subscriber, credentials });
    strangers.delete(socket);
  }

  function welcome(socket: WebSocket, headers: IncomingHttpHeaders): void {
    // The oldest makes way, so that idle connections cannot keep real clients out.
    const [oldest] = strangers;
    if (oldest && strangers.size >= limits.strangers) {
      strangers.delete(oldest);
      oldest.terminate();
    }
    strangers.add(socket);
    const deadline = setTimeout(() => strangers.has(socket) && socket.terminate(), limits.subscribeMs);
    socket
      .on('error', (err) => app.log.debug({ err }, 'A live client broke the protocol'))
      .on('pong', () => silent.delete(socket))
      .once('message', (message) => {
        socket.once('message', () => refuse(socket, new AppError('invalid', 'Only one message is read.')));
        subscribe(socket, message, headers).catch((error: unknown) => refuse(socket, error));
      })
      .once('close', () => {
        clearTimeout(deadline);
        strangers.delete(socket);
      });
  }

  /** One at a time, so that it takes one database connection however many are listening. */
  async function recheck(): Promise<void> {
    isRechecking = true;
    for (const [socket, { credentials, id, orgId }] of audience.seats) {
      try {
        const now = await admitSubscriber(app, auth, credentials);
        if (now.id !== id || now.orgId !== orgId) throw new AppError('forbidden', 'Subscribe again.');
      } catch (error) {
        refuse(socket, error);
      }
    }
    isRechecking = false;
  }

  const heartbeat = setInterval(() => {
    for (const socket of sockets.clients) {
      if (silent.has(socket)) socket.terminate();
      else socket.ping();
      silent.add(socket);
    }
    if (!isRechecking) void recheck();
  }, limits.heartbeatMs);

  server.on('upgrade', (request, connection, head) =>
    sockets.handleUpgrade(request, connection, head, (socket) => welcome(socket, request.headers)),
  );

  return {
    close: async () => {
      clearInterval(heartbeat);
      const closed = new Promise((resolve) => sockets.close(resolve));
      for (const socket of sockets.clients) socket.close(GOING_AWAY);
      const deadline = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), SECOND_MS);
      await Promise.all([closed, listener?.stop()]);
      clearTimeout(deadline);
    },
  };
}
