import type { LineExplanation } from '../../../shared/payments/payout-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { filingProblems } from '../../orgs/classifications.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { lockPayouts } from './store-payout.ts';
import { PayoutLines } from './tables.ts';

/**
 * Stores staff's note or choice of fund for an unmatched payout line. It records no contribution and changes no amount.
 */
export function explainLine(app: App, caller: Caller, { id, fundId, note }: LineExplanation): Promise<void> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    await lockPayouts(tx, org.id);
    const line = await tx.db.findOne(PayoutLines, { orgId: org.id, id });
    if (!line) throw new AppError('not_found', 'That line does not exist.');
    if (line.isMatched)
      throw new AppError(
        'conflict',
        'This line has been matched. To change its fund, reclassify its contribution.',
      );
    refuseProblems(await filingProblems(tx, caller, { fundId }));
    if (!fundId && !note) refuseProblems({ note: 'Say what this is, or choose a fund.' });

    await updateRows(tx.db, PayoutLines, [{ id, orgId: org.id, fundId, note, explainedAt: tx.clock.now() }]);
    // Leave the note out of the audit log, since it may name a payer and the log is permanent.
    const details = { payoutId: line.payoutId, from: { fundId: line.fundId }, to: { fundId } };
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'payout.line_explained', subjectId: id, details },
    ]);
  });
}
