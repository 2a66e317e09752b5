import { bankScrubbing } from '../../incoming/bank-statements/scrubbing.ts';
import { ERASED_DOMAIN } from '../../notifications/mail/queue-emails.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { giftAidScrubbing } from '../../tax/gift-aid/retention.ts';

const NAME = 'Erased person';

/** The statements that take a person out of every table, in order. A test searches the whole database afterwards. */
export function scrubbing(orgId: string, personId: string, knownEmails: string[], now: Date): Sql[] {
  const address = `${personId}@${ERASED_DOMAIN}`;
  const theirs = sql`org_id = ${orgId} and person_id = ${personId}`;
  const plans = sql`(select id from payment_plans where ${theirs})`;
  const submissions = sql`(select id from form_submissions where ${theirs})`;
  const emails = sql`(select unnest(${knownEmails}::text[]) union select payer_email from form_submissions where ${theirs})`;
  const names = sql`(
    select name from people where org_id = ${orgId} and id = ${personId} union select payer_name from form_submissions where ${theirs}
  )`;
  // An address that they once typed may be someone else's by now, and then only the name tells the two apart.
  const isThem = (
    email: Sql,
    name: Sql,
  ): Sql => sql`(${email} in ${emails} and (${name} in ${names} or not exists (
    select from people other where other.org_id = ${orgId} and other.email = ${email} and coalesce(other.merged_into_id, other.id) <> ${personId}
  )))`;
  // Also their tries that were declined, which never became a submission.
  const checkouts = sql`(
    select id from checkouts where org_id = ${orgId} and (form_submission_id in ${submissions}
      or ${isThem(sql`agreement #>> '{payer,email}'`, sql`agreement #>> '{payer,name}'`)})
  )`;
  const attempts = sql`org_id = ${orgId} and (payment_plan_id in ${plans} or checkout_id in ${checkouts})`;
  const mail = sql`org_id = ${orgId} and (payment_plan_id in ${plans}
    or message ->> 'personId' in (select id::text from people where org_id = ${orgId} and ${personId} in (id, merged_into_id))
    or (kind in ('email_code', 'portal_link') and recipient = any (${knownEmails}))
    or (message ->> 'payerName' is not null and ${isThem(sql`recipient`, sql`message ->> 'payerName'`)}))`;
  const payer = JSON.stringify({
    payer: { name: NAME, email: address, phone: null },
    answers: [],
    ip: null,
    giftAid: null,
  });
  return [
    ...giftAidScrubbing(orgId, personId),
    sql`update webhook_events set payload = null where org_id = ${orgId} and subject ->> 'gatewayId' in (
          select gateway_payment_id from payment_attempts where ${attempts} union select gateway_method_id from payment_methods where ${theirs}
          union select external_reference from review_items where ${theirs}
        )`,
    sql`delete from attention_items where org_id = ${orgId} and kind = 'undelivered_mail' and subject in (select id::text from emails where ${mail})`,
    sql`delete from statements where ${theirs}`,
    sql`delete from emails where ${mail}`,
    sql`update payment_attempts set consent = null, ip_digest = null, email_digest = null, verification_url = null where ${attempts}`,
    sql`update checkouts set agreement = agreement || ${payer}::jsonb, input_digest = '' where id in ${checkouts}`,
    sql`update plan_authorizations set ip = null where org_id = ${orgId} and payment_plan_id in ${plans}`,
    sql`update plan_changes set note = null where org_id = ${orgId} and payment_plan_id in ${plans}`,
    sql`update refunds set reason = null where org_id = ${orgId} and payment_id in (select id from contributions where ${theirs})`,
    sql`update payout_lines set note = null where org_id = ${orgId} and payment_id in (select id from contributions where ${theirs})`,
    sql`update contributions set method_description = null where ${theirs} and offline_method is null`,
    sql`update payment_plans set donor_name = ${NAME}, donor_email = ${address}, donor_phone = null, authorization_ip = null, bank_reference = null,
          payment_method_id = null, authorization_accepted = false, updated_at = ${now},
          cancel_reason = case status when 'canceled' then 'The payer was erased.' end
        where ${theirs}`,
    sql`update payment_methods set brand = '', last4 = '', exp_month = null, exp_year = null, gateway_method_id = id::text,
          import_check = null
        where ${theirs}`,
    sql`update form_submissions set payer_name = ${NAME}, payer_email = ${address}, payer_phone = null, answers = '[]' where ${theirs}`,
    ...bankScrubbing(orgId, personId, names),
    sql`update review_items set payer_name = null where org_id = ${orgId} and (person_id = ${personId} or payer_name in ${names})`,
    sql`update provider_subscriptions set successor = null where org_id = ${orgId} and payment_plan_id in ${plans}`,
    // An uploaded file cannot be searched for them, so every one that still waits goes.
    sql`delete from imports where org_id = ${orgId} and status = 'draft'`,
    sql`update contributions set description = case purpose when 'gift' then 'Gift' else 'Payment' end, method_description = null
        where ${theirs} and import_id is not null`,
    sql`delete from suggestion_dismissals where ${theirs}`,
    sql`delete from person_group_members where ${theirs}`,
    sql`update people set name = ${NAME}, email = id || ${`@${ERASED_DOMAIN}`}, phone = null, payment_plan_enabled = false, receipt_policy = null,
          erased_at = ${now}, updated_at = ${now}
        where org_id = ${orgId} and ${personId} in (id, merged_into_id)`,
  ];
}
