import { AttentionItems } from '../../notifications/attention/tables.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { checkBooks } from './check-books.ts';

/** The check reads every plan, so staff can start it only while "Needs attention" lists a breach. */
export async function recheckBooks(app: App, { org }: Caller): Promise<{ faults: number }> {
  const listed = await app.db.count(AttentionItems, { orgId: org.id, kind: 'books_breach', clearedAt: null });
  return { faults: listed === 0 ? 0 : (await checkBooks(app, org)).length };
}
