import type { PortalLinkRequest } from '../../../shared/payer/portal-schemas.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { isSampleOutsideDemo } from '../../orgs/org.ts';
import { type Organization, Organizations } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';

const TO_EMAIL: RateLimit = { name: 'portal-links-to-address', most: 5, windowMs: HOUR_MS };
const FROM_NETWORK: RateLimit = { name: 'portal-links-from-network', most: 30, windowMs: HOUR_MS };

export async function findPortalOrg(app: App, slug: string): Promise<Organization> {
  const org = await app.db.findOne(Organizations, { slug });
  if (!org || isSampleOutsideDemo(app, org))
    throw new AppError('not_found', 'There is nothing at this address. Check the link that you were given.');
  return org;
}

/**
 * Queues the e-mail without looking up the e-mail address, so that neither the response nor its timing reveals who is a
 * payer. The look-up happens when the e-mail is sent.
 */
export async function requestPortalLink(
  app: App,
  { orgSlug, email }: PortalLinkRequest,
  ip: string | null,
): Promise<void> {
  const org = await findPortalOrg(app, orgSlug);
  if (
    !(await isWithinLimit(app, FROM_NETWORK, `${org.id} ${ip ?? ''}`)) ||
    !(await isWithinLimit(app, TO_EMAIL, `${org.id} ${email}`))
  )
    throw new AppError(
      'rate_limited',
      'Too many links have been asked for. Look in your spam folder, or try again in an hour.',
    );
  await inTransaction(app, (tx) =>
    queueEmails(tx, [
      { orgId: org.id, to: email, dedupeKey: `portal_link:${newId()}`, message: { kind: 'portal_link' } },
    ]),
  );
}
