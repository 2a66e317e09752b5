import type { Erasure } from '../people/scrubbing.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

/** A subquery for the ids of the person's checkouts, including declined ones that never became a submission. */
function theirCheckouts({ orgId, submissions, isThem }: Erasure): Sql {
  return sql`(
    select id from checkouts where org_id = ${orgId} and (form_submission_id in ${submissions}
      or ${isThem(sql`agreement #>> '{payer,email}'`, sql`agreement #>> '{payer,name}'`)})
  )`;
}

function theirAttempts(erasure: Erasure): Sql {
  const { orgId, plans } = erasure;
  return sql`org_id = ${orgId} and (payment_plan_id in ${plans} or checkout_id in ${theirCheckouts(erasure)})`;
}

export function scrubWebhookEvents(erasure: Erasure): Sql {
  const { orgId, theirs } = erasure;
  return sql`update webhook_events set payload = null where org_id = ${orgId} and subject ->> 'gatewayId' in (
          select gateway_payment_id from payment_attempts where ${theirAttempts(erasure)} union select gateway_method_id from payment_methods where ${theirs}
          union select external_reference from review_items where ${theirs}
        )`;
}

export function scrubAttempts(erasure: Erasure): Sql {
  return sql`update payment_attempts set consent = null, ip_digest = null, email_digest = null, verification_url = null where ${theirAttempts(erasure)}`;
}

export function scrubCheckouts(erasure: Erasure): Sql {
  const payer = JSON.stringify({
    payer: { name: erasure.name, email: erasure.placeholderEmail, phone: null },
    answers: [],
    ip: null,
    giftAid: null,
  });
  return sql`update checkouts set agreement = agreement || ${payer}::jsonb, input_digest = '' where id in ${theirCheckouts(erasure)}`;
}

export function scrubPlanChanges({ orgId, plans }: Erasure): Sql {
  return sql`update plan_changes set note = null where org_id = ${orgId} and payment_plan_id in ${plans}`;
}

export function scrubRefunds({ orgId, theirs }: Erasure): Sql {
  return sql`update refunds set reason = null where org_id = ${orgId} and payment_id in (select id from contributions where ${theirs})`;
}

export function scrubPayoutLines({ orgId, theirs }: Erasure): Sql {
  return sql`update payout_lines set note = null where org_id = ${orgId} and payment_id in (select id from contributions where ${theirs})`;
}

export function scrubReviewItems({ orgId, personId, names }: Erasure): Sql {
  return sql`update review_items set payer_name = null where org_id = ${orgId} and (person_id = ${personId} or payer_name in ${names})`;
}

/**
 * Clears the payer's name on review items that another table links to the erased person. `ids` is a query for the
 * items' ids.
 */
export function scrubPayerNames(orgId: string, ids: Sql): Sql {
  return sql`update review_items set payer_name = null where org_id = ${orgId} and id in (${ids})`;
}

export function scrubSubscriptions({ orgId, plans }: Erasure): Sql {
  return sql`update provider_subscriptions set successor = null where org_id = ${orgId} and payment_plan_id in ${plans}`;
}
