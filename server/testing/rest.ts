import { expect } from 'vitest';
import { z } from 'zod';
import { KEY_PERMISSIONS } from '../../shared/access/permissions.ts';
import { startWeb } from './web.ts';

/** $25 a month from 15 January. */
export const MONTHLY = {
  amount: 2500,
  currency: 'USD',
  type: 'RECURRING',
  cadence: 'MONTHLY',
  startDate: '2027-01-15',
};
export const ANN = { name: 'Ann Sample', email: 'ann@example.org' };

/** A web server and a key. Every reply is held to what the served OpenAPI document says of it. */
export async function startRest() {
  const web = await startWeb();
  const base = `${web.url}/api/v1`;
  const document = await (await fetch(`${base}/openapi.json`)).json();
  const newKey = async (permissions = KEY_PERMISSIONS, staff = web.staff) =>
    (await staff.apiKeys.create({ name: 'Website', permissions })).key;

  /** `request` is such as `GET /pledges`. A body that is a string is sent as it is. */
  const as =
    (token: string) =>
    async (request: string, sent = undefined, headers = {}) => {
      const [method, path] = request.split(' ');
      const reply = await fetch(base + path, {
        method,
        body: typeof sent === 'string' ? sent : JSON.stringify(sent),
        headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      });
      const body = await reply.json();
      const template = path.split('?')[0].replace(/[\da-f-]{36}/, '{id}');
      const described = reply.ok
        ? document.paths[template][method.toLowerCase()].responses[reply.status]
        : document.components.responses.Error;
      const schema = z.fromJSONSchema(described.content['application/json'].schema);
      expect(schema.safeParse(body).error?.issues, request).toBeUndefined();
      return { status: reply.status, headers: reply.headers, body };
    };
  return { ...web, document, newKey, as, api: as(await newKey()) };
}
