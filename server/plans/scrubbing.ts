import type { Erasure } from '../people/scrubbing.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

export function scrubAuthorizations({ orgId, plans }: Erasure): Sql {
  return sql`update plan_authorizations set ip = null where org_id = ${orgId} and payment_plan_id in ${plans}`;
}

export function scrubContributions({ theirs }: Erasure): Sql {
  return sql`update contributions set method_description = null where ${theirs} and offline_method is null`;
}

export function scrubPlans({ now, name, placeholderEmail, theirs }: Erasure): Sql {
  return sql`update payment_plans set donor_name = ${name}, donor_email = ${placeholderEmail}, donor_phone = null, authorization_ip = null, bank_reference = null,
          payment_method_id = null, authorization_accepted = false, updated_at = ${now},
          cancel_reason = case status when 'canceled' then 'The payer was erased.' end
        where ${theirs}`;
}

export function scrubSubmissions({ name, placeholderEmail, theirs }: Erasure): Sql {
  return sql`update form_submissions set payer_name = ${name}, payer_email = ${placeholderEmail}, payer_phone = null, answers = '[]' where ${theirs}`;
}

export function scrubImportedGifts({ theirs }: Erasure): Sql {
  return sql`update contributions set description = case purpose when 'gift' then 'Gift' else 'Payment' end, method_description = null
        where ${theirs} and import_id is not null`;
}
