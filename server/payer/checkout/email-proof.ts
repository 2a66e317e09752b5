import { randomInt } from 'node:crypto';
import type { CodeAnswer, CodeRequest } from '../../../shared/payer/checkout-schemas.ts';
import { EMAIL_CODE_MINUTES } from '../../../shared/platform/limits.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { assertNotHeld } from '../../orgs/installation/hold.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { findOpenForm } from './find-form.ts';

// A payer verifies their e-mail address with a code instead of a link, so that they stay on the form that they are
// filling in.

const CODE_MS = EMAIL_CODE_MINUTES * MINUTE_MS;
const PROOF_MS = 2 * HOUR_MS;
const CODES_TO_EMAIL: RateLimit = { name: 'codes-to-address', most: 5, windowMs: HOUR_MS };
const CODES_FROM_NETWORK: RateLimit = { name: 'codes-from-network', most: 60, windowMs: HOUR_MS };
/** There are a million codes, so a year of guessing at this rate has less than a 1% chance of success. */
const GUESSES: RateLimit = { name: 'code-guesses', most: 20, windowMs: DAY_MS };

/** Sends a code to any e-mail address, known or not, so that the response does not reveal who is a payer. */
export async function sendCode(
  app: App,
  request: CodeRequest,
  ip: string | null,
): Promise<{ ticket: string }> {
  const { org } = await findOpenForm(app, request);
  const { email } = request;
  await assertNotHeld(app);
  if (
    !(await isWithinLimit(app, CODES_FROM_NETWORK, `${org.id} ${ip ?? ''}`)) ||
    !(await isWithinLimit(app, CODES_TO_EMAIL, `${org.id} ${email}`))
  )
    throw new AppError(
      'rate_limited',
      'Too many codes have been asked for. Look in your spam folder, or try again in an hour.',
    );

  const code = String(randomInt(1_000_000)).padStart(6, '0');
  const message = { kind: 'email_code', encryptedCode: app.secrets.encrypt(code, org.id) } as const;
  await inTransaction(app, (tx) =>
    queueEmails(tx, [{ orgId: org.id, to: email, dedupeKey: `email_code:${newId()}`, message }]),
  );
  return { ticket: signWithExpiry(app, ['code', org.id, email, code], CODE_MS) };
}

export async function verifyCode(app: App, answer: CodeAnswer): Promise<{ emailProof: string }> {
  const { org } = await findOpenForm(app, answer);
  const { email, ticket, code } = answer;
  if (!(await isWithinLimit(app, GUESSES, `${org.id} ${email}`)))
    throw new AppError(
      'rate_limited',
      'Too many codes have been tried for this address. Try again tomorrow.',
    );
  if (!isSignedAndUnexpired(app, ['code', org.id, email, code.replace(/\s/g, '')], ticket))
    refuseProblems({
      code: 'That code is not right, or has expired. Use the newest e-mail, or ask for another.',
    });
  return {
    emailProof: `${Buffer.from(email).toString('base64url')}.${signWithExpiry(app, ['proof', org.id, email], PROOF_MS)}`,
  };
}

/** Returns the e-mail address that a proof from `verifyCode` is for. Throws if the proof is invalid or has expired. */
export function provedEmail(app: App, org: Organization, emailProof: string): string {
  const [encoded = '', ...signed] = emailProof.split('.');
  const email = Buffer.from(encoded, 'base64url').toString();
  if (!isSignedAndUnexpired(app, ['proof', org.id, email], signed.join('.')))
    refuseProblems({ emailProof: 'Your e-mail address was verified too long ago. Verify it again.' });
  return email;
}

function signWithExpiry({ clock, secrets }: App, parts: string[], lifetimeMs: number): string {
  const expiry = (clock.now().getTime() + lifetimeMs).toString(36);
  return `${expiry}.${secrets.sign(JSON.stringify([...parts, expiry]))}`;
}

function isSignedAndUnexpired({ clock, secrets }: App, parts: string[], signed: string): boolean {
  const [expiry = '', signature = ''] = signed.split('.');
  return (
    secrets.isSigned(JSON.stringify([...parts, expiry]), signature) &&
    Number.parseInt(expiry, 36) > clock.now().getTime()
  );
}
