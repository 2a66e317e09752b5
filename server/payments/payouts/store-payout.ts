import { cents } from '../../../shared/platform/money.ts';
import { currency as currencyCode } from '../../../shared/platform/value-schemas.ts';
import type { PayoutFacts, PayoutLineFacts } from '../../gateways/payout-reader.ts';
import type { GatewayAccount } from '../../orgs/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { matchLines } from './match-lines.ts';
import { type Payout, type PayoutLine, PayoutLines, Payouts } from './tables.ts';

type LineFacts = Omit<PayoutLineFacts, 'kind'> & Pick<PayoutLine, 'kind'>;

/**
 * Lets one transaction at a time change an organization's payouts. Charging never takes this lock, so never waits for
 * it.
 */
export async function lockPayouts({ db }: Transaction, orgId: string): Promise<void> {
  await query(db, sql`select pg_advisory_xact_lock(hashtext(${`payouts ${orgId}`}))`);
}

/**
 * Stores a payout as the provider reported it at `readAt`, unless a later reading is stored. Safe to repeat, in any
 * order.
 */
export async function storePayout(
  app: App,
  { orgId, id: gatewayAccountId }: GatewayAccount,
  { gatewayId: gatewayPayoutId, ...facts }: PayoutFacts,
  readAt: Date,
): Promise<void> {
  const currency = currencyCode.safeParse(facts.currency).data;
  if (!currency) {
    app.log.warn(
      { orgId, gatewayPayoutId, currency: facts.currency },
      'A payout’s currency is not supported',
    );
    return;
  }
  await inTransaction(app, async (tx) => {
    await lockPayouts(tx, orgId);
    const identity = { orgId, gatewayAccountId, gatewayPayoutId };
    const stored = await tx.db.findOne(Payouts, identity);
    if (stored && stored.readAt > readAt) return;
    const reported = { ...facts, ...identity, currency, amountCents: cents(facts.amountCents), readAt };
    const isBreakdownOpen = !stored || stored.breakdown === 'waiting';
    const payout = {
      ...reported,
      id: stored?.id ?? newId(),
      breakdown: isBreakdownOpen ? facts.breakdown : stored.breakdown,
    };
    await (stored ? updateRows(tx.db, Payouts, [payout]) : insertRows(tx.db, Payouts, [payout]));
    if (isBreakdownOpen && payout.breakdown === 'unavailable')
      await insertRows(tx.db, PayoutLines, linesOf(payout, []));
  });
}

/**
 * Stores a payout's lines once, and matches them in the same transaction so that staff never see them before matching.
 * `lines` is null if the provider cannot list them.
 */
export function storePayoutLines(
  app: App,
  { id, orgId }: Payout,
  lines: PayoutLineFacts[] | null,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    await lockPayouts(tx, orgId);
    const payout = await tx.db.findOne(Payouts, { orgId, id, breakdown: 'ready' });
    if (!payout) return;
    await insertRows(tx.db, PayoutLines, linesOf(payout, lines ?? []));
    await updateRows(tx.db, Payouts, [{ id, orgId, breakdown: lines ? 'itemized' : 'unavailable' }]);
    await matchLines(tx, orgId, id);
  });
}

/**
 * Any amount that the provider's lines do not explain becomes an `unitemized` line, so the lines always add up to the
 * payout.
 */
function linesOf(payout: Payout, given: PayoutLineFacts[]): PayoutLine[] {
  const restCents = given.reduce<number>(
    (rest, line) => rest - line.amountCents + line.feeCents,
    payout.amountCents,
  );
  const rest: LineFacts = {
    kind: 'unitemized',
    gatewayPaymentId: null,
    gatewaySourceId: null,
    description: null,
    amountCents: restCents,
    feeCents: 0,
    original: null,
  };
  return [...given, ...(restCents === 0 ? [] : [rest])].map(({ original, ...line }, index) => ({
    ...line,
    id: newId(),
    orgId: payout.orgId,
    payoutId: payout.id,
    lineNumber: index + 1,
    amountCents: cents(line.amountCents),
    feeCents: cents(line.feeCents),
    originalAmountCents: original && cents(original.amountCents),
    originalCurrency: original?.currency ?? null,
    paymentId: null,
    contributionId: null,
    returnedPayoutId: null,
    isMatched: false,
    fundId: null,
    note: null,
    explainedAt: null,
  }));
}
