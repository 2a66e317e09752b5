import { onTestFinished } from 'vitest';
import { startWebServer } from '../api/start-web-server.ts';
import { PASSWORD, type WorldOptions } from './open-world.ts';
import { freePort } from './processes.ts';
import { startWorld } from './world.ts';

export function postJson(url: string, body: unknown, headers: Record<string, string> = {}) {
  return fetch(url, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json', ...headers },
  });
}

/** A world with the real web server in front of it. Its public address stays https://pay.example.org. */
export async function startWeb(env: Record<string, string> = {}, options: WorldOptions = {}) {
  const port = await freePort();
  const world = await startWorld({ ...options, env: { PORT: String(port), ...env } });
  const server = await startWebServer(world.app, null);
  onTestFinished(() => server.close());

  const url = `http://127.0.0.1:${port}`;
  const post = (path: string, body: unknown, headers = {}) =>
    postJson(url + path, body, { origin: world.env.FRONTEND_URL, ...headers });
  const signIn = (password = PASSWORD, email = world.admin.email) =>
    post('/api/auth/sign-in/email', { email, password });
  const cookieOf = (reply: Response) =>
    reply.headers
      .getSetCookie()
      .map((each) => each.split(';')[0])
      .join('; ');
  return { ...world, url, post, signIn, cookieOf };
}
