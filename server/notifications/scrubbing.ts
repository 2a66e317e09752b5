import type { Erasure } from '../people/scrubbing.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

function theirMail({ orgId, personId, knownEmails, plans, isThem }: Erasure): Sql {
  return sql`org_id = ${orgId} and (payment_plan_id in ${plans}
    or message ->> 'personId' in (select id::text from people where org_id = ${orgId} and ${personId} in (id, merged_into_id))
    or (kind in ('email_code', 'portal_link') and recipient = any (${knownEmails}))
    or (message ->> 'payerName' is not null and ${isThem(sql`recipient`, sql`message ->> 'payerName'`)}))`;
}

export function scrubAttentionItems(erasure: Erasure): Sql {
  const { orgId } = erasure;
  return sql`delete from attention_items where org_id = ${orgId} and kind = 'undelivered_mail' and subject in (select id::text from emails where ${theirMail(erasure)})`;
}

export function scrubEmails(erasure: Erasure): Sql {
  return sql`delete from emails where ${theirMail(erasure)}`;
}
