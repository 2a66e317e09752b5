import { generateRandomString } from 'better-auth/crypto';

const COUNT = 10;
const DIGITS = 12;

/** Digits only, because they are copied from paper, where l, I and 1 look alike. */
export function newBackupCodes(): string[] {
  return Array.from({ length: COUNT }, () => generateRandomString(DIGITS, '0-9'));
}
