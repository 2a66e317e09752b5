import { Refusal, UNEXPECTED, UNREACHABLE } from './failure.ts';

const WRONG_ORIGIN = 'Pledgeline is set up for another web address. Open it at its FRONTEND_URL.';
const START_OVER = 'This sign-in has run out of time or tries. Start over with your password.';

const WORDING: Partial<Record<string, string>> = {
  INVALID_EMAIL_OR_PASSWORD: 'That e-mail address and password do not match. Check both and try again.',
  INVALID_EMAIL: 'Check the e-mail address and try again.',
  INVALID_TOKEN: 'This link has expired or has been used already. Ask for a new one below.',
  INVALID_PASSWORD: 'That is not your current password. Check it and try again.',
  INVALID_CODE: 'That code is not right. Enter the one that your app shows now.',
  INVALID_BACKUP_CODE: 'That backup code is not right, or has been used already.',
  INVALID_TWO_FACTOR_COOKIE: START_OVER,
  TOO_MANY_ATTEMPTS_REQUEST_NEW_CODE: START_OVER,
  ACCOUNT_TEMPORARILY_LOCKED: 'There have been too many wrong codes. Wait 15 minutes, then sign in again.',
  UNAUTHORIZED: 'You have been signed out. Reload the page to sign in again.',
  INVALID_ORIGIN: WRONG_ORIGIN,
  MISSING_OR_NULL_ORIGIN: WRONG_ORIGIN,
  TOO_MANY_REQUESTS: 'There have been too many tries. Wait a while, then try again.',
};

async function post<Reply>(path: string, body: object): Promise<Reply> {
  const response = await fetch(`/api/auth/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Refusal(UNREACHABLE);
  });
  if (response.ok) return (await response.json()) as Reply;
  const reply = (await response.json().catch(() => null)) as { code?: string } | null;
  throw new Refusal(WORDING[reply?.code ?? ''] ?? UNEXPECTED);
}

export async function signIn(email: string, password: string): Promise<{ needsCode: boolean }> {
  const reply = await post<{ twoFactorRedirect?: true }>('sign-in/email', { email, password });
  return { needsCode: reply.twoFactorRedirect === true };
}

export function signOut(): Promise<void> {
  return post('sign-out', {});
}

export function requestPasswordReset(email: string): Promise<void> {
  return post('request-password-reset', { email });
}

export function setPassword(token: string, newPassword: string): Promise<void> {
  return post('reset-password', { token, newPassword });
}

export function changePassword(currentPassword: string, newPassword: string): Promise<void> {
  return post('change-password', { currentPassword, newPassword });
}

export interface TwoFactorSetup {
  totpURI: string;
  backupCodes: string[];
}

/** Takes effect only once a code from the app has been verified. */
export function startTwoFactor(password: string): Promise<TwoFactorSetup> {
  return post('two-factor/enable', { password });
}

export function stopTwoFactor(password: string): Promise<void> {
  return post('two-factor/disable', { password });
}

export function replaceBackupCodes(password: string): Promise<{ backupCodes: string[] }> {
  return post('two-factor/generate-backup-codes', { password });
}

/** Codes are shown in groups, and people type them with or without the gaps. */
export function verifyCode(source: 'totp' | 'backup-code', code: string): Promise<void> {
  return post(`two-factor/verify-${source}`, { code: code.replace(/[\s-]/g, '') });
}
