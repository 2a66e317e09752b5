import ipaddr from 'ipaddr.js';
import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { after, HOUR_MS } from '../../platform/clock.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { isSolved, newChallenge } from './challenge.ts';
import { type TryJudgment, judgeTry, type RecentTries } from './judge-try.ts';

/** A payer's request to pay at a public entry, which is a form or a plan's pay link. */
export interface PayerTry {
  org: Organization;
  entry: { id: string; name: string };
  ip: string | null;
  email: string;
  paymentToken: string;
  proof: string | undefined;
}

export interface ChallengeRequired {
  status: 'challenge';
  challenge: string;
}

/**
 * Where a try came from, to be stored on its attempt. Tries are counted from the attempts table, so every process sees
 * the same counts.
 */
export function tryOriginOf(
  { secrets }: App,
  { entry, ip, email }: PayerTry,
): { entryId: string; ipDigest: string; emailDigest: string } {
  return { entryId: entry.id, ipDigest: secrets.sign(networkOf(ip)), emailDigest: secrets.sign(email) };
}

/** Keeps only the first 64 bits of an IPv6 address, because one home can use any address in its /64. */
function networkOf(ip: string | null): string {
  const address = ip && ipaddr.isValid(ip) ? ipaddr.process(ip) : null;
  return address?.toByteArray().slice(0, 8).join('.') ?? 'unknown';
}

/**
 * Checks a try for card testing before any gateway call. Returns null if the try may go ahead, or a challenge to solve
 * first. Throws if the try is refused.
 */
export async function screenTry(app: App, payerTry: PayerTry): Promise<ChallengeRequired | null> {
  const { org, entry } = payerTry;
  const judgment = await judgeByRecentTries(app, payerTry);
  if (judgment.isUnderAttack) {
    await raiseAttention(app, {
      orgId: org.id,
      kind: 'card_testing',
      subject: `${entry.id} ${todayAt(app, org)}`,
      detail: `On “${entry.name}”.`,
    });
  }
  return enforceJudgment(app, payerTry, judgment);
}

/**
 * Repeats the check of `screenTry` in the transaction that writes the attempt. A lock admits one try at a time for each
 * entry, so that simultaneous tries cannot slip past the counts.
 */
export async function admitTry(tx: Transaction, payerTry: PayerTry): Promise<ChallengeRequired | null> {
  await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`tries ${payerTry.entry.id}`}))`);
  return enforceJudgment(tx, payerTry, await judgeByRecentTries(tx, payerTry));
}

async function judgeByRecentTries(app: App, payerTry: PayerTry): Promise<TryJudgment> {
  const { entryId, ipDigest, emailDigest } = tryOriginOf(app, payerTry);
  const tries = await queryOne<RecentTries>(
    app.db,
    sql`select count(*) filter (where entry_id = ${entryId} and status = 'declined') as declined_at_entry,
               count(*) filter (where entry_id = ${entryId}) as unproven_at_entry,
               count(*) filter (where ip_digest = ${ipDigest} and status = 'declined') as declined_from_ip,
               count(*) filter (where email_digest = ${emailDigest} and status = 'declined') as declined_for_email
        from payment_attempts
        where org_id = ${payerTry.org.id} and entry_id is not null and status not in ('succeeded', 'pending')
          and created_at > ${after(app.clock.now(), -HOUR_MS)}`,
  );
  return judgeTry(tries);
}

async function enforceJudgment(
  app: App,
  { org, entry, paymentToken, proof }: PayerTry,
  { isRefused, level }: TryJudgment,
): Promise<ChallengeRequired | null> {
  if (isRefused) {
    throw new AppError(
      'rate_limited',
      `Too many payments have been declined. Nothing was charged. Try again in an hour, or contact ${org.name}.`,
    );
  }
  const scope = { entryId: entry.id, paymentToken, level };
  if (level === 0 || (await isSolved(app, scope, proof))) return null;
  return { status: 'challenge', challenge: await newChallenge(app, scope) };
}
