import type { Request } from 'express';
import { admitKey } from '../../access/api-keys/admit-key.ts';
import { KEY_MARK } from '../../access/api-keys/create-api-key.ts';
import { admitCollector, SIGNATURE_HEADERS } from '../../incoming/reported-attempts/admit-collector.ts';
import { assertPermitted } from '../../orgs/org.ts';
import type { PledgeRequester } from '../../payer/pledges/requester.ts';
import { admitVisitor } from '../../people/portal-link.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { bearerOf } from '../bearer.ts';
import { bytesOf, jsonOf } from './read-input.ts';
import type { Route } from './route.ts';

/** No cookie counts here, so no other site can make a browser act for its user. */
export async function admitRequester(
  app: App,
  { access }: Route,
  request: Request,
): Promise<PledgeRequester> {
  if (access === 'signature') {
    const headers = Object.fromEntries(SIGNATURE_HEADERS.map((name) => [name, request.get(name) ?? '']));
    return admitCollector(app, { bytes: bytesOf(request), json: jsonOf(request), headers });
  }

  const token = bearerOf(request);
  if (!token)
    throw new AppError(
      'unauthenticated',
      'Send an API key, or a donor’s portal token, as “Authorization: Bearer”.',
    );
  // A portal token is signed, and so has full stops.
  if (token.startsWith(KEY_MARK) || !token.includes('.')) {
    const caller = await admitKey(app, token);
    assertPermitted(caller, access.key);
    return caller;
  }

  const { org, person } = await admitVisitor(app, token);
  if (!access.donor)
    throw new AppError('forbidden', 'This needs an API key. A donor reaches only their own pledges.');
  return { org, actor: { type: 'payer' }, permissions: [], donor: person };
}
