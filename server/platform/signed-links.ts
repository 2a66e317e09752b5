import { PORTAL_LINK_DAYS } from '../../shared/platform/limits.ts';
import type { App } from './app.ts';
import { DAY_MS, SECOND_MS } from './clock.ts';

export const INVITATION_DAYS = 7;

/** A link is good for one purpose, which its signature covers. */
const PURPOSES = {
  /** Replaces a plan's card, and pays what is due with a newly entered one. */
  pay: { path: '/pay', lifetimeMs: 30 * DAY_MS },
  /** The same, and it may also confirm a charge on the saved card. Only ever e-mailed to the payer. */
  confirm: { path: '/pay', lifetimeMs: 30 * DAY_MS },
  /** Opens everything of one person's. Only ever e-mailed to them. */
  portal: { path: '/portal', lifetimeMs: PORTAL_LINK_DAYS * DAY_MS },
  /** As `pay`, and it may also pay ahead and use any saved method. Only the portal gives it out. */
  owner: { path: '/pay', lifetimeMs: DAY_MS },
  /** Accepts a proposed change to a plan, which charges the saved method. Only ever e-mailed to the payer. */
  accept: { path: '/accept', lifetimeMs: 30 * DAY_MS },
  /** Joins an organization's staff. Only ever e-mailed, which is what proves the e-mail address. */
  invite: { path: '/invitation', lifetimeMs: INVITATION_DAYS * DAY_MS },
  /** Creates the installation's first organization. */
  setup: { path: '/setup', lifetimeMs: DAY_MS },
} as const;

type Purpose = keyof typeof PURPOSES;

export const PAY_LINK_DAYS = PURPOSES.pay.lifetimeMs / DAY_MS;

/** Nothing is stored, and so opening a link cannot use it up. `subject` holds no full stop. */
export function signLink(app: App, purpose: Purpose, subject: string): string {
  return `${app.config.frontendUrl}${PURPOSES[purpose].path}/${signToken(app, purpose, subject)}`;
}

export function signToken({ clock, secrets }: App, purpose: Purpose, subject: string): string {
  const expiry = Math.floor((clock.now().getTime() + PURPOSES[purpose].lifetimeMs) / SECOND_MS).toString(36);
  return `${subject}.${expiry}.${secrets.sign(`${purpose}.${subject}.${expiry}`)}`;
}

/** Null unless we signed this token for this purpose. */
export function readLink(
  { clock, secrets }: App,
  purpose: Purpose,
  token: string,
): { subject: string; isExpired: boolean; signedBefore: Date } | null {
  const [subject = '', expiry = '', signature = ''] = token.split('.');
  if (!secrets.isSigned(`${purpose}.${subject}.${expiry}`, signature)) return null;
  const expiryMs = Number.parseInt(expiry, 36) * SECOND_MS;
  return {
    subject,
    isExpired: expiryMs <= clock.now().getTime(),
    // The expiry was rounded down to a second.
    signedBefore: new Date(expiryMs - PURPOSES[purpose].lifetimeMs + SECOND_MS),
  };
}
