import { addMonths, type CalendarDate } from '../../../shared/platform/calendar.ts';
import {
  type Donor,
  donorName,
  homeAddress,
  ORAL_CANCELLATION_DAYS,
  ukPostcode,
} from '../../../shared/tax/gift-aid.ts';
import type { DeclarationView } from '../../../shared/tax/gift-aid-schemas.ts';
import type { MessageOf } from '../../notifications/mail/messages.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { type Actor, recordAudit } from '../../orgs/audit/audit-log.ts';
import { requireGiftAid } from '../../orgs/gift-aid-settings.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { lockCurrentPeople } from '../../people/lock-current-people.ts';
import { CONFIRMATION_SENT_AT } from '../../plans/contributions/gift-aid-standing.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { after, DAY_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { hmrcProblems } from './hmrc-donor.ts';
import { type Declaration, Declarations } from './tables.ts';

const PAST_MONTHS = 48;

/** Who is changing a declaration, and the e-mail address to which the confirmation is sent. */
export interface DeclarationChange {
  actor: Actor;
  email: string;
  charityName: string;
}

type Draft = Donor &
  Pick<
    Declaration,
    | 'orgId'
    | 'personId'
    | 'source'
    | 'scope'
    | 'wording'
    | 'declaredOn'
    | 'formSubmissionId'
    | 'contributionId'
    | 'verifiedAt'
  >;

function storedDonor(donor: Donor): Donor & { needsFixing: boolean } {
  const { title, firstName, lastName, house, address, isOverseas } = donor;
  const postcode = isOverseas ? '' : (ukPostcode(donor.postcode) ?? donor.postcode);
  return {
    title,
    firstName,
    lastName,
    house,
    address,
    postcode,
    isOverseas,
    needsFixing: hmrcProblems(donor).length > 0,
  };
}

async function announce(
  tx: Transaction,
  declaration: Declaration,
  change: MessageOf<'gift_aid'>['change'],
  { actor, email, charityName }: DeclarationChange,
): Promise<void> {
  const { id, orgId, personId, source, wording, declaredOn, coversFrom, canceledFrom } = declaration;
  await recordAudit(tx, [
    {
      orgId,
      actor,
      action: `person.gift_aid_${change}`,
      subjectId: personId,
      details: { declarationId: id, source, coversFrom, canceledFrom },
    },
  ]);
  await queueEmails(tx, [
    {
      orgId,
      to: email,
      // `CONFIRMATION_SENT_AT` finds a declaration's `declared` e-mail by this key.
      dedupeKey: `gift_aid_${change}:${change === 'declared' ? id : newId()}`,
      message: {
        kind: 'gift_aid',
        change,
        personId,
        payerName: donorName(declaration),
        homeAddress: homeAddress(declaration),
        charityName,
        source,
        wording,
        declaredOn,
        coversFrom,
        canceledFrom,
        isVerified: declaration.verifiedAt !== null,
      },
    },
  ]);
}

/** Always inserts a new row. A declaration never changes the person's details or another declaration. */
export async function addDeclaration(
  tx: Transaction,
  draft: Draft,
  change: DeclarationChange,
): Promise<{ id: string }> {
  const { scope, declaredOn } = draft;
  const declaration: Declaration = {
    ...draft,
    ...storedDonor(draft),
    id: newId(),
    coversFrom: { this_gift: null, future: declaredOn, past_and_future: addMonths(declaredOn, -PAST_MONTHS) }[
      scope
    ],
    canceledFrom: null,
    keepUntil: null,
    createdAt: tx.clock.now(),
  };
  await insertRows(tx.db, Declarations, [declaration]);
  await announce(tx, declaration, 'declared', change);
  return { id: declaration.id };
}

export async function correctDonor(
  tx: Transaction,
  before: Declaration,
  donor: Donor,
  change: DeclarationChange,
): Promise<void> {
  const details = storedDonor(donor);
  await updateRows(tx.db, Declarations, [{ id: before.id, orgId: before.orgId, ...details }]);
  await announce(tx, { ...before, ...details }, 'corrected', change);
}

export async function verifyDeclaration(
  tx: Transaction,
  before: Declaration,
  change: DeclarationChange,
): Promise<void> {
  if (before.verifiedAt) return;
  if (before.canceledFrom) throw new AppError('conflict', 'This declaration has been canceled.');
  const verifiedAt = tx.clock.now();
  await updateRows(tx.db, Declarations, [{ id: before.id, orgId: before.orgId, verifiedAt }]);
  await announce(tx, { ...before, verifiedAt }, 'verified', change);
}

/**
 * A cancellation can be moved to an earlier date but never to a later one, because covering those gifts again needs a
 * new declaration.
 */
export async function cancelDeclaration(
  tx: Transaction,
  before: Declaration,
  from: CalendarDate,
  change: DeclarationChange,
): Promise<void> {
  const canceledFrom = (await voidFrom(tx, before)) ?? from;
  if (before.canceledFrom && before.canceledFrom <= canceledFrom) return;
  await updateRows(tx.db, Declarations, [{ id: before.id, orgId: before.orgId, canceledFrom }]);
  await announce(tx, { ...before, canceledFrom }, 'canceled', change);
}

/**
 * An oral declaration counts as never made if it is canceled before its written confirmation, or within
 * `ORAL_CANCELLATION_DAYS` after it. Returns the first day that such a declaration covered, and null for any other
 * declaration.
 */
async function voidFrom(
  { db, clock }: Transaction,
  { id, source }: Declaration,
): Promise<CalendarDate | null> {
  if (source !== 'oral') return null;
  const [row] = await query<{ firstDay: CalendarDate }>(
    db,
    sql`select coalesce(d.covers_from, (select received_on from contributions where id = d.contribution_id)) as first_day
        from gift_aid_declarations d
        where d.id = ${id} and coalesce(${CONFIRMATION_SENT_AT} > ${after(clock.now(), -(ORAL_CANCELLATION_DAYS + 1) * DAY_MS)}, true)`,
  );
  return row?.firstDay ?? null;
}

/** Newest first. */
export async function declarationsOf(
  { db }: App,
  org: Organization,
  personId: string,
): Promise<DeclarationView[]> {
  const rows = await query<Omit<DeclarationView, 'problems'>>(
    db,
    sql`select d.id, d.source, d.scope, d.wording, d.title, d.first_name, d.last_name, d.house, d.address, d.postcode, d.is_overseas,
          d.declared_on, d.covers_from, d.canceled_from, d.keep_until, d.verified_at is not null as is_verified,
          ${CONFIRMATION_SENT_AT} as confirmation_sent_at
        from gift_aid_declarations d where d.org_id = ${org.id} and d.person_id = ${personId} order by d.created_at desc, d.id desc`,
  );
  return rows.map((row) => ({ ...row, problems: hmrcProblems(row) }));
}

/** Locks the person against a merge, an erasure and any other change to their declarations. */
export async function lockDonor(
  tx: Transaction,
  { org, actor }: Caller,
  personId: string,
): Promise<DeclarationChange> {
  const { charityName } = requireGiftAid(org);
  const [person] = await lockCurrentPeople(tx, org.id, [personId], 'no key update');
  if (!person) throw new AppError('not_found', 'That person does not exist.');
  return { actor, email: person.email, charityName };
}

export async function getDeclaration(
  { db }: App,
  where: { orgId: string; id: string; personId?: string },
): Promise<Declaration> {
  const declaration = await db.findOne(Declarations, where);
  if (!declaration) throw new AppError('not_found', 'That declaration does not exist.');
  return declaration;
}
