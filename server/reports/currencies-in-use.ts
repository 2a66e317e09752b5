import { type Currency, CURRENCY_CODES } from '../../shared/platform/money.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';

/** The organization's own comes first. An imported gift has neither a plan nor a submission. */
export async function currenciesInUse({ db }: App, { org }: Pick<Caller, 'org'>): Promise<Currency[]> {
  // Each `min` is one step in an index, where `exists` would read the whole table for every currency that is absent.
  const others = await query<{ code: Currency }>(
    db,
    sql`select code from unnest(${CURRENCY_CODES}::text[]) code
        where code <> ${org.currency} and code in (
          (select min(currency) from payment_plans where org_id = ${org.id} and currency >= code),
          (select min(currency) from form_submissions where org_id = ${org.id} and currency >= code),
          (select min(currency) from contributions where org_id = ${org.id} and currency >= code)
        ) order by code`,
  );
  return [org.currency, ...others.map(({ code }) => code)];
}
