import { type Challenge, solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/web/pbkdf2';

const LONGEST_MS = 300_000;

/** Loaded only when a form is under attack. */
export async function proofFor(text: string): Promise<string> {
  const challenge = JSON.parse(text) as Challenge;
  return JSON.stringify({
    challenge,
    solution: await solveChallenge({ challenge, deriveKey, timeout: LONGEST_MS }),
  });
}
