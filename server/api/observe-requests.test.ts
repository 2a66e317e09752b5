import { expect, onTestFinished, test } from 'vitest';
import { createLogger } from '../platform/logger.ts';
import { freePort } from '../testing/processes.ts';
import { PATIENCE } from '../testing/servers.ts';
import { postJson } from '../testing/web.ts';
import { startWorld } from '../testing/world.ts';
import { startWebServer } from './start-web-server.ts';

const METRICS_TOKEN = 'a sample token for metrics';

async function serve({ app }, settings: object) {
  const [port, lines] = [await freePort(), []];
  const log = createLogger('info', { write: (line) => lines.push(JSON.parse(line)) });
  const server = await startWebServer({ ...app, log, config: { ...app.config, port, ...settings } }, null);
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${port}`;
  return { url, lines, get: (path: string, headers = {}) => fetch(url + path, { headers }) };
}

test('a request is logged by its id and its route, and never by its address or a row’s values', async () => {
  const world = await startWorld();
  const token = world.linkFor(await world.enroll());
  const { url, lines, get } = await serve(world, { logRequests: true, trustProxy: 1 });

  // `fetch` returns with the headers, but a request is logged when its body has gone, which the next one could overtake.
  const getAndAwaitLog = async (path: string, headers = {}) => {
    const response = await get(path, headers);
    await response.arrayBuffer();
    await expect
      .poll(() => lines.map(({ requestId }) => requestId), PATIENCE)
      .toContain(response.headers.get('x-request-id'));
  };

  await get('/healthz');
  await getAndAwaitLog(`/pay/${token}`, { 'x-request-id': 'from-the-proxy' });
  await getAndAwaitLog(`/nowhere/${token}?search=Ann`, { 'x-request-id': 'Ann Sample' });
  await getAndAwaitLog(`/api/v1/pledges/${world.org.id}`);
  await getAndAwaitLog('/trpc/plans.list,Ann,session.get?batch=1');
  await world.rows('alter table payment_plans rename to hidden');
  const failed = await postJson(`${url}/trpc/payLink.get`, { token });
  await world.rows('alter table hidden rename to payment_plans');

  const requestId = failed.headers.get('x-request-id');
  await expect
    .poll(() => lines, PATIENCE)
    .toMatchObject([
      { requestId: 'from-the-proxy', method: 'GET', route: '/pay/:token', status: 200 },
      { route: 'other', status: 404 },
      { route: '/api/v1/pledges/:id', status: 401 },
      { route: '/trpc', procedures: ['plans.list', 'session.get'] },
      { requestId, err: { message: 'relation "payment_plans" does not exist' } },
      { requestId, route: '/trpc/payLink.get', status: 500 },
    ]);
  expect(JSON.stringify(lines)).not.toMatch(new RegExp(`Ann|${token}`));
});

test('metrics need their token, show the backlog, and outlast a database that does not answer', async () => {
  const world = await startWorld();
  await world.enroll();
  world.goTo('2027-02-11');
  const scrape = (server, token = METRICS_TOKEN) =>
    server.get('/metrics', { authorization: `Bearer ${token}` });
  const server = await serve(world, { metricsToken: METRICS_TOKEN });
  const figures = async () => (await (await scrape(server)).text()).split('\n');

  const refused = [
    await scrape(await serve(world, {})),
    await server.get('/metrics'),
    await scrape(server, 'old'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([404, 401, 401]);
  expect(await figures()).toEqual(
    expect.arrayContaining([
      'pledgeline_database_up 1',
      'pledgeline_overdue_charges{org="camp"} 1',
      'pledgeline_http_request_duration_seconds_count{method="GET",route="/metrics",status="401"} 2',
    ]),
  );
  await world.runCharges();
  expect(await figures()).toContain('pledgeline_overdue_charges{org="camp"} 0');

  await world.rows('alter table installation rename to hidden');
  const inOutage = await figures();
  expect(inOutage).toContain('pledgeline_database_up 0');
  expect(inOutage.join()).not.toContain('overdue_charges');
});
