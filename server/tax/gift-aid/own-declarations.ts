import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import {
  addressProblems,
  declarationWording,
  type Donor,
  donorName,
  donorProblems,
  homeAddress,
  ukPostcode,
} from '../../../shared/tax/gift-aid.ts';
import type {
  OwnAddress,
  OwnDeclaration,
  OwnDeclarationRef,
  OwnGiftAid,
} from '../../../shared/tax/gift-aid-schemas.ts';
import { giftAidOf } from '../../orgs/gift-aid-settings.ts';
import { todayAt } from '../../orgs/org.ts';
import { admitVisitor, type Visitor } from '../../people/portal-link.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import {
  addDeclaration,
  cancelDeclaration,
  correctDonor,
  type DeclarationChange,
  declarationsOf,
  getDeclaration,
  lockDonor,
  verifyDeclaration,
} from './declarations.ts';
import { Declarations } from './tables.ts';

/** Changes are limited because each one sends an e-mail. The limit does not apply to canceling. */
const OWN_CHANGES: RateLimit = { name: 'gift-aid-changes', most: 20, windowMs: HOUR_MS };

export async function viewOwnGiftAid(app: App, { org, person }: Visitor): Promise<OwnGiftAid | null> {
  const settings = giftAidOf(org);
  return (
    settings && { charityName: settings.charityName, declarations: await declarationsOf(app, org, person.id) }
  );
}

type Work = (
  tx: Transaction,
  owner: { orgId: string; personId: string },
  change: DeclarationChange,
  today: CalendarDate,
) => Promise<unknown>;

async function asDonor(app: App, { org, person }: Visitor, work: Work): Promise<void> {
  await inTransaction(app, async (tx) => {
    const change = await lockDonor(tx, { org, actor: { type: 'payer' } }, person.id);
    await work(tx, { orgId: org.id, personId: person.id }, change, todayAt(tx, org));
  });
}

async function admitChange(app: App, token: string): Promise<Visitor> {
  const visitor = await admitVisitor(app, token);
  if (!(await isWithinLimit(app, OWN_CHANGES, visitor.person.id)))
    throw new AppError('rate_limited', 'You have made many changes. Try again in an hour.');
  return visitor;
}

export async function declareOwn(app: App, { token, ...typed }: OwnDeclaration): Promise<void> {
  await asDonor(app, await admitChange(app, token), async (tx, owner, change, today) => {
    if (typed.wording !== declarationWording(change.charityName, typed.scope))
      throw new AppError('conflict', 'The wording has changed. Reload the page and read it again.');
    refuseProblems(donorProblems(typed));
    const made = { ...owner, source: 'portal', declaredOn: today, wording: typed.wording } as const;
    // If the donor made an identical declaration today, this request is a repeat after a lost response, so add nothing.
    const earlier = await tx.db.find(Declarations, { ...made, canceledFrom: null });
    const detailsOf = (donor: Donor): string =>
      `${donorName(donor)} ${homeAddress({ ...donor, postcode: ukPostcode(donor.postcode) ?? '' })}`;
    if (earlier.some((each) => detailsOf(each) === detailsOf(typed))) return;
    await addDeclaration(
      tx,
      { ...typed, ...made, formSubmissionId: null, contributionId: null, verifiedAt: tx.clock.now() },
      change,
    );
  });
}

export async function correctOwnAddress(app: App, { token, id, ...address }: OwnAddress): Promise<void> {
  await asDonor(app, await admitChange(app, token), async (tx, owner, change) => {
    refuseProblems(addressProblems(address));
    const before = await getDeclaration(tx, { ...owner, id });
    await correctDonor(tx, before, { ...before, ...address }, change);
  });
}

export async function verifyOwnDeclaration(app: App, { token, id }: OwnDeclarationRef): Promise<void> {
  await asDonor(app, await admitChange(app, token), async (tx, owner, change) =>
    verifyDeclaration(tx, await getDeclaration(tx, { ...owner, id }), change),
  );
}

/**
 * Cancels all of the donor's declarations, so that someone who has stopped paying tax is not left with one that they
 * overlooked.
 */
export async function cancelOwnDeclarations(app: App, token: string): Promise<void> {
  await asDonor(app, await admitVisitor(app, token), async (tx, owner, change, today) => {
    for (const declaration of await tx.db.find(Declarations, owner))
      await cancelDeclaration(tx, declaration, today, change);
  });
}
