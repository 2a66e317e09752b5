import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { AppError } from '../../platform/errors.ts';

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
  timeoutMs: number;
  lookup?: LookupFunction;
}

export interface Reply {
  responseStatus: number | null;
  durationMs: number | null;
  /** Null if the endpoint accepted the delivery. */
  lastError: string | null;
}

function describeStatus(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  return status >= 300 && status < 400 ? 'Redirects are not followed.' : 'The endpoint did not accept it.';
}

function describeError(error: NodeJS.ErrnoException): string {
  if (error instanceof AppError) return error.message;
  if (error.name === 'AbortError') return 'No answer came in time.';
  return `The connection failed (${error.code ?? error.name}).`;
}

/**
 * Reads only the response's status and then disconnects. That way a long body cannot tie up the sender, and no body can
 * be shown to whoever chose the URL.
 */
export function postWebhook({ url, headers, body, timeoutMs, lookup }: Post): Promise<Reply> {
  const startedMs = performance.now();
  const target = new URL(url);
  return new Promise((resolve) => {
    const end = (responseStatus: number | null, lastError: string | null): void =>
      resolve({ responseStatus, lastError, durationMs: Math.round(performance.now() - startedMs) });
    (target.protocol === 'https:' ? https : http)
      .request(target, {
        method: 'POST',
        headers,
        lookup,
        agent: false,
        signal: AbortSignal.timeout(timeoutMs),
      })
      .on('response', (response) => {
        const { statusCode = 0 } = response;
        end(statusCode, describeStatus(statusCode));
        response.destroy();
      })
      .on('error', (error) => end(null, describeError(error)))
      // A reply that switches protocols is neither a response nor an error.
      .on('close', () => end(null, 'The connection closed without an answer.'))
      .end(body);
  });
}
