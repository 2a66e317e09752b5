// An ALTCHA proof of work. A payer's browser solves it in the background in about a second, while a card-testing script
// must spend that time on every card.
import { randomInt } from 'node:crypto';
import { type Challenge, createChallenge, type Solution, verifySolution } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import type { App } from '../../platform/app.ts';

const COST = 5000;
const LEAST_ROUNDS = 200;

/** What a solution is valid for. A payment token serves only one attempt, so a solution cannot be used twice. */
export interface ChallengeScope {
  entryId: string;
  paymentToken: string;
  /** The difficulty, starting at 1. Each level doubles the work. */
  level: number;
}

function secretsFor(
  { secrets }: App,
  { entryId, paymentToken, level }: ChallengeScope,
): { hmacSignatureSecret: string; hmacKeySignatureSecret: string } {
  const hmacSignatureSecret = secrets.sign(`challenge ${entryId} ${paymentToken} ${level}`);
  return { hmacSignatureSecret, hmacKeySignatureSecret: secrets.sign(`solution ${hmacSignatureSecret}`) };
}

export async function newChallenge(app: App, scope: ChallengeScope): Promise<string> {
  const rounds = LEAST_ROUNDS * 2 ** (scope.level - 1);
  const counter = randomInt(rounds, 2 * rounds);
  return JSON.stringify(
    await createChallenge({
      algorithm: 'PBKDF2/SHA-256',
      cost: COST,
      counter,
      deriveKey,
      ...secretsFor(app, scope),
    }),
  );
}

export async function isSolved(app: App, scope: ChallengeScope, proof: string | undefined): Promise<boolean> {
  if (!proof) return false;
  try {
    // The cast is safe because `verifySolution` checks the challenge's signature before it trusts the contents.
    const { challenge, solution } = JSON.parse(proof) as { challenge: Challenge; solution: Solution };
    return (await verifySolution({ challenge, solution, deriveKey, ...secretsFor(app, scope) })).verified;
  } catch {
    return false;
  }
}
