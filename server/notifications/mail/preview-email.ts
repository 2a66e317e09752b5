import type { EmailKind } from '../../../shared/notifications/email-kinds.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { type Caller, publicOrgOf } from '../../orgs/org.ts';
import { portalUrl } from '../../people/portal-link.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { letterContextOf } from './letter.ts';
import { queueEmails } from './queue-emails.ts';
import { type RenderedLetter, renderLetter } from './render-letter.ts';
import { sampleMessages } from './sample-messages.ts';
import { writeLetter } from './write-letter.ts';

const TESTS: RateLimit = { name: 'test-emails', most: 30, windowMs: HOUR_MS };

export function previewEmail(app: App, { org }: Caller, kind: EmailKind): Promise<RenderedLetter> {
  return renderLetter(
    writeLetter(sampleMessages(app, org)[kind], letterContextOf(app, org, portalUrl(app, org))),
    publicOrgOf(app, org),
  );
}

/**
 * Sends a sample e-mail. `to` must be the caller's own e-mail address. The sample goes through the same queue as real
 * mail, so that the queue is tested too.
 */
export async function sendTestEmail(
  app: App,
  { org, actor }: Caller,
  kind: EmailKind,
  to: string,
): Promise<void> {
  if (!app.smtp)
    throw new AppError(
      'unavailable',
      'No mail server is set up. Ask whoever runs Pledgeline for you to set SMTP_URL.',
    );
  if (!(await isWithinLimit(app, TESTS, to)))
    throw new AppError('rate_limited', `At most ${TESTS.most} test e-mails can be sent in an hour.`);
  await inTransaction(app, async (tx) => {
    await queueEmails(tx, [
      { orgId: org.id, to, dedupeKey: `test:${newId()}`, message: sampleMessages(tx, org)[kind] },
    ]);
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.test_email_sent', subjectId: org.id, details: { kind } },
    ]);
  });
}
