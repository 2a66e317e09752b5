import { v5 } from 'uuid';
import type { GiftApproval } from '../../../shared/reports/suggestion-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { createGift } from '../../payments/plan-changes/create-gift.ts';
import { People } from '../../people/tables.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { getSuggestion, inquiryOf } from './find-suggestions.ts';
import { oneOffGifts } from './regular-givers.ts';

/** Makes the agreement as staff would by hand, so it has no payment method and no consent until the donor gives them. */
export async function approveGift(
  app: App,
  caller: Caller,
  { personId, ...terms }: GiftApproval,
): Promise<{ id: string }> {
  const { org, actor } = caller;
  const { gift } = (await getSuggestion(app, org, { kind: 'recurring_gift', subject: personId })).describe();
  if (!gift) throw new Error('A run of gifts pointed to no agreement.');
  const { name, email, phone } = await app.db.findOneOrFail(People, { orgId: org.id, id: personId });
  const { fundId } = await queryOne<Pick<Contribution, 'fundId'>>(
    app.db,
    sql`select (select id from funds where id = c.fund_id and not archived) as fund_id
        from ${oneOffGifts(inquiryOf(app, org), personId)} c
        order by c.amount_cents - c.covered_fee_cents = ${gift.amountCents} desc, c.received_on desc limit 1`,
  );
  const { id } = await createGift(app, caller, {
    ...gift,
    ...terms,
    // Two people who approve at once make one agreement.
    requestKey: v5('suggested gift', personId),
    kind: 'recurring',
    payer: { name, email, phone },
    endDate: null,
    fundId,
  });
  await inTransaction(app, (tx) =>
    recordAudit(tx, [{ orgId: org.id, actor, action: 'suggestion.approved', subjectId: id, planId: id }]),
  );
  return { id };
}
