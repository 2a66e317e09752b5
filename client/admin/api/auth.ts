import { Refusal, UNEXPECTED, UNREACHABLE } from './failure.ts';

const WRONG_ORIGIN = 'Pledgeline is set up for another web address. Open it at its FRONTEND_URL.';

const WORDING: Partial<Record<string, string>> = {
  INVALID_EMAIL_OR_PASSWORD: 'That e-mail address and password do not match. Check both and try again.',
  INVALID_EMAIL: 'Check the e-mail address and try again.',
  INVALID_TOKEN: 'This link has expired or has been used already. Ask for a new one below.',
  INVALID_ORIGIN: WRONG_ORIGIN,
  MISSING_OR_NULL_ORIGIN: WRONG_ORIGIN,
  TOO_MANY_REQUESTS: 'There have been too many tries. Wait a while, then try again.',
};

async function post(path: string, body: object): Promise<void> {
  const response = await fetch(`/api/auth/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Refusal(UNREACHABLE);
  });
  if (response.ok) return;
  const reply = (await response.json().catch(() => null)) as { code?: string } | null;
  throw new Refusal(WORDING[reply?.code ?? ''] ?? UNEXPECTED);
}

export function signIn(email: string, password: string): Promise<void> {
  return post('sign-in/email', { email, password });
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
