import { providerNamed } from '../../gateways/find-provider.ts';
import { PLAN_IS_OPEN } from '../../plans/standing.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { Job } from '../kind.ts';
import { counted } from '../wording.ts';
import { SAVED_METHOD_COLUMNS } from './plan-columns.ts';

const MOST_NAMED = 20;

const NOTES = {
  missing: (methods: string, payers: string, title: string) =>
    `${methods} not found at ${title} for the customer in the file, and cannot be charged: ${payers}. Check that the file is from this account, or send those payers their link.`,
  other_email: (methods: string, payers: string, title: string) =>
    `${methods} saved at ${title} under another e-mail address than the payer’s: ${payers}. Check that the file’s columns have not slipped, or someone else would be charged.`,
};

/** What the provider has said so far about the imported methods that running plans still use. */
export async function describeMethodChecks(app: App, { org, record }: Job): Promise<string[]> {
  if (record.status !== 'imported' && record.status !== 'stopped') return [];
  const groups = await query<{ outcome: keyof typeof NOTES | 'due'; count: number; names: string[] }>(
    app.db,
    sql`select import_check as outcome, count(*), (array_agg(person.name order by m.id))[1:${MOST_NAMED}] as names
        from payment_methods m join people person on person.id = m.person_id
        where m.org_id = ${org.id} and m.import_id = ${record.id} and import_check is not null
          and exists (select from payment_plans p where p.payment_method_id = m.id and ${PLAN_IS_OPEN})
        group by 1 order by 1`,
  );
  const { title } = providerNamed(app, SAVED_METHOD_COLUMNS.provider);
  return groups.map(({ outcome, count, names }) => {
    if (outcome === 'due')
      return `${counted(count, 'saved payment method is', 'saved payment methods are')} still being looked up at ${title}.`;
    const more = count > names.length ? ` and ${counted(count - names.length, 'other')}` : '';
    return NOTES[outcome](
      counted(count, 'saved payment method was', 'saved payment methods were'),
      names.join(', ') + more,
      title,
    );
  });
}
