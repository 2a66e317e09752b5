import { queueAllXeroRecords } from '../../accounting/xero/records.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { listAccounts } from '../../orgs/gateway-accounts.ts';
import { liftHold } from '../../orgs/installation/hold.ts';
import { listActiveOrgs } from '../../orgs/org.ts';
import { catchUpOnPayments } from '../../payments/recovery/catch-up.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';

interface Resumed {
  slug: string;
  /** Contributions that the gateway had and this database lacked. */
  found: number;
  problem: string | null;
}

/** Reads what was missed first, so that no payer is shown, or pays, a debt that they have settled already. */
export async function resumeAfterHold(app: App): Promise<Resumed[]> {
  const orgs = await listActiveOrgs(app);
  const results: Resumed[] = [];
  for (const org of orgs) {
    const count = (): Promise<number> => app.db.count(Contributions, { orgId: org.id });
    const before = await count();
    let problem: string | null = null;
    for (const account of await listAccounts(app, org))
      problem = (await catchUpOnPayments(app, org, account)) ?? problem;
    results.push({ slug: org.slug, found: (await count()) - before, problem });
  }
  await inTransaction(app, async (tx) => {
    await liftHold(tx);
    for (const { id } of orgs) await queueAllXeroRecords(tx, id);
    await recordAudit(
      tx,
      orgs.map(({ id }) => ({
        orgId: id,
        actor: { type: 'operator' },
        action: 'org.hold_lifted',
        subjectId: id,
      })),
    );
  });
  return results;
}
