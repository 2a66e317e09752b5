import { createSocket } from 'node:dgram';
import { Resolver } from 'node:dns/promises';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { startReceiver } from '../../testing/receiver.ts';
import { postWebhook } from './post-webhook.ts';
import { publicLookup } from './public-lookup.ts';

async function start() {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const post = (rest = {}) =>
    postWebhook({ url: receiver.url, headers: {}, body: '{}', timeoutMs: 60_000, ...rest });
  return { receiver, post };
}

/** Asks a DNS server on loopback, which says that every name is 127.0.0.1. */
async function loopbackResolver() {
  const server = createSocket('udp4').on('message', (query, { port, address }) => {
    const question = query.subarray(12, query.indexOf(0, 12) + 5);
    const isA = question.at(-3) === 1;
    const header = [query[0], query[1], 0x81, 0x80, 0, 1, 0, Number(isA), 0, 0, 0, 0];
    const answer = isA ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, 127, 0, 0, 1] : [];
    server.send(Buffer.from([...header, ...question, ...answer]), port, address);
  });
  await once(server.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const resolver = new Resolver();
  resolver.setServers([`127.0.0.1:${server.address().port}`]);
  return resolver;
}

test('a name that leads to a private address is never connected to', async () => {
  const { receiver, post } = await start();
  const url = receiver.url.replace('127.0.0.1', 'hooks.localhost');
  expect(await post({ url, lookup: publicLookup(await loopbackResolver()) })).toMatchObject({
    responseStatus: null,
    lastError: 'The name leads to a private address.',
  });
  expect(receiver.received).toEqual([]);
});

test('a redirect is not followed, an endless reply is not read, and silence is not waited for', async () => {
  const { receiver, post } = await start();
  receiver.answer = (response) => response.writeHead(307, { location: receiver.url }).end();
  expect(await post()).toMatchObject({ responseStatus: 307, lastError: 'Redirects are not followed.' });
  expect(receiver.received).toHaveLength(1);
  receiver.answer = (response) => response.write('and so on');
  expect(await post()).toMatchObject({ responseStatus: 200, lastError: null });
  receiver.answer = () => undefined;
  expect(await post({ timeoutMs: 50 })).toMatchObject({ lastError: 'No answer came in time.' });
});
