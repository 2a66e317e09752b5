// The key that makes submitting idempotent. It survives a reload, so that a payer who reloads in the middle of a
// payment is shown that payment and not a blank form. Once complete it stays only with this entry in the history.
import { v4 } from 'uuid';

const storageKey = (): string => `pledgeline checkout ${location.pathname}`;

/** Storage can be switched off, and then the key lasts as long as the page. */
function withStorage<Result>(act: (storage: Storage) => Result): Result | null {
  try {
    return act(sessionStorage);
  } catch {
    return null;
  }
}

export function submittedKey(): string | null {
  const completed = (history.state as { checkoutKey?: string } | null)?.checkoutKey;
  return completed ?? withStorage((storage) => storage.getItem(storageKey()));
}

export function keyForThisVisit(): string {
  return submittedKey() ?? v4();
}

export function rememberSubmitted(checkoutKey: string): void {
  withStorage((storage) => storage.setItem(storageKey(), checkoutKey));
}

export function rememberCompleted(checkoutKey: string): void {
  withStorage((storage) => storage.removeItem(storageKey()));
  history.replaceState({ checkoutKey }, '');
}

export function startOver(): void {
  history.replaceState(null, '');
  location.reload();
}
