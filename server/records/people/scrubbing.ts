import { scrubImports } from '../../imports/scrubbing.ts';
import { bankScrubbing } from '../../incoming/bank-statements/scrubbing.ts';
import { ERASED_DOMAIN } from '../../notifications/mail/queue-emails.ts';
import { scrubAttentionItems, scrubEmails } from '../../notifications/scrubbing.ts';
import {
  scrubWebhookEvents,
  scrubAttempts,
  scrubCheckouts,
  scrubPlanChanges,
  scrubRefunds,
  scrubPayoutLines,
  scrubReviewItems,
  scrubSubscriptions,
} from '../../payments/scrubbing.ts';
import { type Erasure, scrubPaymentMethods, scrubGroupMembers, scrubPerson } from '../../people/scrubbing.ts';
import {
  scrubAuthorizations,
  scrubContributions,
  scrubPlans,
  scrubSubmissions,
  scrubImportedGifts,
} from '../../plans/scrubbing.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { scrubDismissals } from '../../reports/suggestions/scrubbing.ts';
import { giftAidScrubbing } from '../../tax/gift-aid/retention.ts';
import { scrubStatements } from '../../tax/statements/scrubbing.ts';

const NAME = 'Erased person';

function erasureOf(orgId: string, personId: string, knownEmails: string[], now: Date): Erasure {
  const placeholderEmail = `${personId}@${ERASED_DOMAIN}`;
  const theirs = sql`org_id = ${orgId} and person_id = ${personId}`;
  const plans = sql`(select id from payment_plans where ${theirs})`;
  const submissions = sql`(select id from form_submissions where ${theirs})`;
  const emails = sql`(select unnest(${knownEmails}::text[]) union select payer_email from form_submissions where ${theirs})`;
  const names = sql`(
    select name from people where org_id = ${orgId} and id = ${personId} union select payer_name from form_submissions where ${theirs}
  )`;
  // An e-mail address that the person once typed may since have become someone else's. In that case the name must match
  // too.
  const isThem = (
    email: Sql,
    name: Sql,
  ): Sql => sql`(${email} in ${emails} and (${name} in ${names} or not exists (
    select from people other where other.org_id = ${orgId} and other.email = ${email} and coalesce(other.merged_into_id, other.id) <> ${personId}
  )))`;
  return {
    orgId,
    personId,
    now,
    name: NAME,
    erasedDomain: ERASED_DOMAIN,
    placeholderEmail,
    knownEmails,
    theirs,
    plans,
    submissions,
    names,
    isThem,
  };
}

/**
 * The statements that remove a person's details from every table. Their sequence matters, because some find their rows
 * by details that later ones remove. A test searches the whole database for anything left.
 */
export function scrubbing(orgId: string, personId: string, knownEmails: string[], now: Date): Sql[] {
  const erasure = erasureOf(orgId, personId, knownEmails, now);
  return [
    ...giftAidScrubbing(orgId, personId),
    scrubWebhookEvents(erasure),
    scrubAttentionItems(erasure),
    scrubStatements(erasure),
    scrubEmails(erasure),
    scrubAttempts(erasure),
    scrubCheckouts(erasure),
    scrubAuthorizations(erasure),
    scrubPlanChanges(erasure),
    scrubRefunds(erasure),
    scrubPayoutLines(erasure),
    scrubContributions(erasure),
    scrubPlans(erasure),
    scrubPaymentMethods(erasure),
    scrubSubmissions(erasure),
    ...bankScrubbing(orgId, personId, erasure.names),
    scrubReviewItems(erasure),
    scrubSubscriptions(erasure),
    scrubImports(erasure),
    scrubImportedGifts(erasure),
    scrubDismissals(erasure),
    scrubGroupMembers(erasure),
    scrubPerson(erasure),
  ];
}
