import type { LineExplanation } from '../../../shared/incoming/bank-statement-schemas.ts';
import { addDays } from '../../../shared/platform/calendar.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { getItem, lockItem, matchItemToPlan, keepItemWaiting } from '../../payments/review/item-store.ts';
import { postItem } from '../../payments/review/post-item.ts';
import type { ReviewItem } from '../../payments/review/tables.ts';
import { People } from '../../people/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { describeCandidate, describeDoubts } from './describe-match.ts';
import { judgeLines, type LineJudgment } from './judge-lines.ts';
import { type LineCandidate, candidateOf, NEAR_DAYS } from './match-line.ts';
import { readMatchContext, readExpectations } from './read-match-context.ts';
import { type BankLine, BankLines } from './tables.ts';

// Explains and retries a statement line that is waiting in the review queue.

const MOST_CANDIDATES = 3;

async function judgeAgain(
  app: App,
  org: Organization,
  item: ReviewItem,
  line: BankLine,
): Promise<LineJudgment> {
  const context = await readMatchContext(app, org, [line], line.id);
  if (item.reason === 'maybe_repeated') context.repeats.set(line, 'maybe');
  const [judgment] = judgeLines([line], context);
  if (!judgment) throw new Error('A line had no verdict.');
  return judgment;
}

/**
 * Says why a review item is waiting and whose money it could be. The result is empty if the item is not from a
 * statement.
 */
export async function explainStatementLine(app: App, { org }: Caller, id: string): Promise<LineExplanation> {
  const item = await getItem(app, org, id);
  const line = await app.db.findOne(BankLines, { orgId: org.id, reviewItemId: id });
  if (!line) return { wording: null, doubts: [], candidates: [] };
  const judgment = await judgeAgain(app, org, item, line);
  const hasMatches = judgment.candidates.length > 0 || judgment.recordedAs !== null;
  const candidates = (hasMatches ? judgment.candidates : await findByAmount(app, org, line)).slice(
    0,
    MOST_CANDIDATES,
  );
  const people = await app.db.find(People, {
    orgId: org.id,
    id: { $in: candidates.map(({ personId }) => personId) },
  });
  const formats = formatsOf(org.locale, line.currency);
  return {
    wording: line.wording,
    doubts: describeDoubts(judgment, formats),
    candidates: candidates.map((candidate) => ({
      person: {
        id: candidate.personId,
        name: people.find((each) => each.id === candidate.personId)?.name ?? '',
      },
      plan: candidate.plan,
      reasons: describeCandidate(candidate, formats),
    })),
  };
}

/**
 * Returns the manual plans that expect this amount near the line's date, or none if there are too many to choose from.
 */
async function findByAmount(app: App, org: Organization, line: BankLine): Promise<LineCandidate[]> {
  const expectations = await readExpectations(
    app,
    org,
    sql`p.id in (
      select distinct i.payment_plan_id from payment_plan_installments i join payment_plans manual on manual.id = i.payment_plan_id
      where i.org_id = ${org.id} and i.status in ('scheduled', 'failed')
        and i.due_date between ${addDays(line.bookedOn, -NEAR_DAYS)} and ${addDays(line.bookedOn, NEAR_DAYS)}
        and i.amount_cents - i.paid_amount_cents - i.forgiven_amount_cents = ${line.amountCents}
        and manual.collection = 'manual' and manual.status = 'active' and manual.currency = ${line.currency}
      limit ${MOST_CANDIDATES + 1}
    )`,
  );
  if (expectations.length > MOST_CANDIDATES) return [];
  return expectations.map((expectation) => candidateOf(line, [], expectation.plan.personId, expectation));
}

/**
 * Judges a waiting line again and posts it if it has become certain, as when its plan has been given a reference.
 * Returns null if the review item is not from a statement.
 */
export async function retryStatementLine(
  app: App,
  caller: Caller,
  id: string,
): Promise<{ isPosted: boolean } | null> {
  const { org, actor } = caller;
  const line = await app.db.findOne(BankLines, { orgId: org.id, reviewItemId: id });
  if (!line) return null;
  const { outcome, reason, recordedAs, candidates } = await judgeAgain(
    app,
    org,
    await getItem(app, org, id),
    line,
  );
  const plan = outcome === 'certain' ? candidates[0]?.plan : null;

  const isPosted = await inTransaction(app, async (tx) => {
    const item = await lockItem(tx, org, id);
    if (item.status !== 'waiting') return item.status === 'posted';
    // Do not override a person or plan that staff have chosen.
    const canPost = plan && (!item.personId || item.paymentPlanId === plan.id);
    if (canPost) await matchItemToPlan(tx, item, plan);
    else await keepItemWaiting(tx, item, recordedAs ? 'maybe_recorded' : (reason ?? item.reason));
    await updateRows(tx.db, BankLines, [
      { id: line.id, orgId: org.id, recordedAsId: recordedAs?.id ?? null },
    ]);
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'review.retried',
        subjectId: id,
        details: { amountCents: item.amountCents },
      },
    ]);
    return Boolean(canPost);
  });
  if (isPosted) await postItem(app, caller, id);
  return { isPosted };
}
