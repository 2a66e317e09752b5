import type { IncomingHttpHeaders } from 'node:http';
import { fromNodeHeaders } from 'better-auth/node';
import { z } from 'zod';
import { admitKey } from '../../access/api-keys/admit-key.ts';
import { type Auth, trustedOrigins } from '../../access/staff/auth.ts';
import { assertPermitted } from '../../orgs/org.ts';
import { admitVisitor } from '../../people/portal-link.ts';
import type { App } from '../../platform/app.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { bearerOf } from '../bearer.ts';
import { admitMember } from '../member.ts';

/** A client's one message. A token travels here, since a URL ends up in logs. */
export const subscription = z.object({
  type: z.literal('subscribe'),
  orgId: z.string().optional(),
  portalToken: z.string().optional(),
});

export interface Credentials extends z.output<typeof subscription> {
  headers: IncomingHttpHeaders;
}

export interface Subscriber {
  /** Whose connections are counted together. */
  id: string;
  orgId: string;
  /** Set for a payer, who hears only of themselves. */
  personId: string | null;
}

/** Asked when a client subscribes, and again for as long as it stays. */
export async function admitSubscriber(
  app: App,
  auth: Auth,
  { headers, orgId, portalToken }: Credentials,
): Promise<Subscriber> {
  if (portalToken !== undefined) {
    const { org, person } = await admitVisitor(app, portalToken);
    return { id: person.id, orgId: org.id, personId: person.id };
  }

  const bearer = bearerOf({ headers });
  if (bearer !== null) {
    const caller = await admitKey(app, bearer);
    assertPermitted(caller, 'payment_plans.view');
    return { id: digestOf([bearer]), orgId: caller.org.id, personId: null };
  }

  // Any site's page can open a WebSocket that carries our cookie.
  if (!trustedOrigins(app).includes(headers.origin ?? ''))
    throw new AppError('forbidden', 'A session is accepted only from Pledgeline’s own pages.');
  const user = await auth.userOf(fromNodeHeaders(headers), { disableRefresh: true });
  const { caller, member } = await admitMember(app, user, orgId ?? null);
  assertPermitted(caller, 'payment_plans.view');
  return { id: member.user.id, orgId: caller.org.id, personId: null };
}
