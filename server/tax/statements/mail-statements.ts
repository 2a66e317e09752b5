import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { addDays } from '../../../shared/platform/calendar.ts';
import { formatDate } from '../../../shared/platform/format-date.ts';
import type {
  StatementCorrection,
  StatementMailing,
  StatementsQueued,
} from '../../../shared/tax/statement-schemas.ts';
import type { StatementYear } from '../../../shared/tax/statement-years.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { withdrawEmail } from '../../notifications/mail/waiting-mail.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { lockCurrentPeople } from '../../people/lock-current-people.ts';
import type { Person } from '../../people/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { allOf } from '../../platform/database/page.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { getYear, NO_GIFTS, readGifts, statedGifts, WANTS_ANNUAL } from './stated-gifts.ts';
import { Statements } from './tables.ts';

const BATCH_SIZE = 250;
const CORRECTIONS: RateLimit = { name: 'statement-corrections', most: 5, windowMs: HOUR_MS };

type Donor = Pick<Person, 'id' | 'name' | 'email'>;

/**
 * Returns the year, and throws if it has not ended. A donor gets one statement for a year, so it must not be sent while
 * they can still give in that year.
 */
function endedYear(app: App, org: Organization, startsOn: string): StatementYear {
  const year = getYear(org, startsOn);
  if (todayAt(app, org) > year.endsOn) return year;
  const from = formatDate(addDays(year.endsOn, 1), org.locale, 'long');
  throw new AppError('conflict', `That year has not ended. Its statements can be e-mailed from ${from}.`);
}

async function lockStatements({ db }: Transaction, org: Organization): Promise<void> {
  await query(db, sql`select pg_advisory_xact_lock(hashtext(${`pledgeline statements ${org.id}`}))`);
}

async function queueStatements(
  tx: Transaction,
  org: Organization,
  { year, revision }: { year: StatementYear; revision: number },
  donors: Donor[],
): Promise<number> {
  const given = await readGifts(
    tx,
    org,
    year,
    donors.map(({ id }) => id),
  );
  const common = { kind: 'statement', year, issuedOn: todayAt(tx, org), isCorrected: revision > 1 } as const;
  const mailings = donors
    .filter(({ id }) => common.isCorrected || given.has(id))
    .map((donor) => ({ donor, key: `statement:${newId()}`, ...(given.get(donor.id) ?? NO_GIFTS) }));
  await queueEmails(
    tx,
    mailings.map(({ donor, key, gifts }) => ({
      orgId: org.id,
      to: donor.email,
      dedupeKey: key,
      message: { ...common, personId: donor.id, payerName: donor.name, gifts },
    })),
  );
  await insertRows(
    tx.db,
    Statements,
    mailings.map(({ donor, key, digest }) => ({
      id: newId(),
      orgId: org.id,
      personId: donor.id,
      startsOn: year.startsOn,
      endsOn: year.endsOn,
      revision,
      giftsDigest: digest,
      emailKey: key,
      createdAt: tx.clock.now(),
    })),
  );
  return mailings.length;
}

/**
 * Queues a statement for each donor who has had none for the year. It is one transaction, so a crash leaves all of them
 * in the mail queue or none. The PDFs are printed as they are sent.
 */
export function mailStatements(
  app: App,
  { org, actor }: Caller,
  { year: startsOn, personId, onlyAnnual }: StatementMailing,
): Promise<StatementsQueued> {
  const year = endedYear(app, org, startsOn);
  return inTransaction(app, async (tx) => {
    await lockStatements(tx, org);
    if (personId) await lockCurrentPeople(tx, org.id, [personId], 'no key update');
    const givers = await query<{ id: string }>(
      tx.db,
      sql`select distinct person_id as id from ${statedGifts(org, year, personId ? [personId] : undefined)} gift order by 1`,
    );

    let queued = 0;
    for (const batch of splitIntoBatches(givers, BATCH_SIZE)) {
      const ids = batch.map(({ id }) => id);
      // Lock the people against a merge or an erasure before checking who has had a statement, because a merge moves
      // statements to the person who is kept.
      await query(tx.db, sql`select from people where id = any (${ids}) order by id for key share`);
      const where = allOf(
        sql`person.id = any (${ids}) and person.erased_at is null`,
        sql`not exists (select from statements where person_id = person.id and starts_on = ${year.startsOn})`,
        onlyAnnual && WANTS_ANNUAL,
      );
      const donors = await query<Donor>(
        tx.db,
        sql`select person.id, person.name, person.email
            from people person join organizations org on org.id = person.org_id where ${where}`,
      );
      queued += await queueStatements(tx, org, { year, revision: 1 }, donors);
    }
    if (queued > 0) {
      const action = personId ? 'person.statement_mailed' : 'org.statements_mailed';
      const details = { name: year.label, startsOn, queued };
      await recordAudit(tx, [{ orgId: org.id, actor, action, subjectId: personId ?? org.id, details }]);
    }
    return { queued };
  });
}

/** Mails one donor a statement that replaces the one they had. */
export async function correctStatement(
  app: App,
  { org, actor }: Caller,
  { year: startsOn, personId, replaces }: StatementCorrection,
): Promise<StatementsQueued> {
  const year = endedYear(app, org, startsOn);
  if (!(await isWithinLimit(app, CORRECTIONS, `${org.id} ${personId}`)))
    throw new AppError(
      'rate_limited',
      `A donor can be sent at most ${CORRECTIONS.most} corrections in an hour.`,
    );
  return inTransaction(app, async (tx) => {
    await lockStatements(tx, org);
    const donors = await lockCurrentPeople(tx, org.id, [personId], 'no key update');
    const mailed = await tx.db.findOne(Statements, { orgId: org.id, personId, startsOn: year.startsOn });
    if (!mailed) throw new AppError('conflict', 'This donor has not been sent a statement for that year.');
    if (mailed.revision !== replaces) return { queued: 0 };

    await tx.db.nativeDelete(Statements, { id: mailed.id });
    // Withdraw the earlier statement if it is still unsent, so that it cannot arrive after its correction.
    await withdrawEmail(tx, org.id, mailed.emailKey);
    const queued = await queueStatements(tx, org, { year, revision: replaces + 1 }, donors);
    const details = { name: year.label, startsOn };
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'person.statement_corrected', subjectId: personId, details },
    ]);
    return { queued };
  });
}
