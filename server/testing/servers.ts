import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { after, DAY_MS } from '../platform/clock.ts';
import { freePort, startCli } from './processes.ts';
import { startWorld } from './world.ts';

/** Only a bound on waiting. No test passes or fails by how fast it is. */
export const PATIENCE = { timeout: 100_000, interval: 25 };

/** $150: $100 down and one installment of $50 a week later. */
const TERMS = { totalAmountCents: 15_000, installmentCount: 1, frequency: 'weekly' };

/** A real server keeps real time, so this world begins eight days ago, in a zone where it is now about noon. */
export function startWorldForServers(env: Record<string, string> = {}) {
  const hoursWest = new Date().getUTCHours() - 12;
  const timeZone = `Etc/GMT${hoursWest < 0 ? '' : '+'}${hoursWest}`;
  return startWorld({
    today: after(new Date(), -8 * DAY_MS)
      .toISOString()
      .slice(0, 10),
    timeZone,
    env,
  });
}

/** Plans whose $50 installment is due in real time. Their down payments are left out of `installmentsCharged`. */
export async function enrollDue(org, count: number, terms = {}) {
  const form = await org.publishForm({ ...TERMS, ...terms });
  for (let nth = 0; nth < count; nth++) await org.enrollOn(form, { email: `payer-${nth}@example.org` });
}

export function installmentsCharged(org) {
  return org.charged().filter((amount) => amount === 5000).length;
}

export async function countOf(world, rows: string) {
  return (await world.rows(`select count(*)::int from ${rows}`))[0].count;
}

/** `pledgeline serve` on the world's database and sandbox. It is killed when the test ends. */
export async function startServer(world, env: Record<string, string> = {}) {
  world.clock.set(new Date());
  const port = await freePort();
  const server = startCli(['serve'], { ...world.env, PORT: String(port), ...env });
  onTestFinished(() => server.stop('SIGKILL'));
  await server.printed(/is running/);
  return { ...server, url: `http://127.0.0.1:${port}` };
}

/** Stands between a server and a service on loopback, so that a test can cut the line and mend it. */
export async function startProxy(serviceUrl: string) {
  const sockets = new Set<Socket>();
  const port = await freePort();
  const proxy = createServer((near) => {
    const far = connect(Number(new URL(serviceUrl).port), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from
        .on('error', () => undefined)
        .on('close', () => (sockets.delete(from), to.destroy()))
        .pipe(to);
    }
  });
  const mend = () => once(proxy.listen(port, '127.0.0.1'), 'listening');
  const cut = () => {
    proxy.close();
    for (const socket of sockets) socket.destroy();
  };
  await mend();
  onTestFinished(cut);
  return { url: Object.assign(new URL(serviceUrl), { port }).href, cut, mend };
}
