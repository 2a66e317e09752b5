import { addressProblems, declarationWording } from '../../../shared/tax/gift-aid.ts';
import type {
  DeclarationCancellation,
  DonorCorrection,
  StaffDeclaration,
} from '../../../shared/tax/gift-aid-schemas.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { refuseProblems } from '../../platform/errors.ts';
import {
  addDeclaration,
  cancelDeclaration,
  correctDonor,
  type DeclarationChange,
  getDeclaration,
  lockDonor,
  verifyDeclaration,
} from './declarations.ts';
import type { Declaration } from './tables.ts';

/**
 * A paper form may lack part of the home address. The declaration is stored anyway, and its gifts are not claimed until
 * the address is fixed.
 */
export function enterDeclaration(app: App, caller: Caller, input: StaffDeclaration): Promise<{ id: string }> {
  const { org } = caller;
  const { personId, scope, source } = input;
  return inTransaction(app, async (tx) => {
    const change = await lockDonor(tx, caller, personId);
    const gift =
      scope === 'this_gift' && input.contributionId
        ? await tx.db.findOne(Contributions, {
            orgId: org.id,
            id: input.contributionId,
            personId,
            kind: 'payment',
            purpose: 'gift',
          })
        : null;
    if (scope === 'this_gift' && !gift)
      refuseProblems({ contributionId: 'Choose one of this person’s gifts.' });
    if (input.declaredOn > todayAt(tx, org))
      refuseProblems({ declaredOn: 'Choose today or an earlier day.' });
    // An oral declaration needs the whole home address, because its written confirmation must state it.
    if (source === 'oral') refuseProblems(addressProblems(input));
    const wording =
      (source === 'written' ? input.wording : undefined) ?? declarationWording(change.charityName, scope);
    return addDeclaration(
      tx,
      {
        ...input,
        orgId: org.id,
        wording,
        formSubmissionId: null,
        contributionId: gift?.id ?? null,
        verifiedAt: tx.clock.now(),
      },
      change,
    );
  });
}

function changeDeclaration(
  app: App,
  caller: Caller,
  id: string,
  work: (tx: Transaction, before: Declaration, change: DeclarationChange) => Promise<void>,
): Promise<void> {
  const where = { orgId: caller.org.id, id };
  return inTransaction(app, async (tx) => {
    const change = await lockDonor(tx, caller, (await getDeclaration(tx, where)).personId);
    await work(tx, await getDeclaration(tx, where), change);
  });
}

export function correctAsStaff(app: App, caller: Caller, { id, ...donor }: DonorCorrection): Promise<void> {
  return changeDeclaration(app, caller, id, (tx, before, change) => correctDonor(tx, before, donor, change));
}

export function verifyAsStaff(app: App, caller: Caller, id: string): Promise<void> {
  return changeDeclaration(app, caller, id, verifyDeclaration);
}

export function cancelAsStaff(
  app: App,
  caller: Caller,
  { id, from }: DeclarationCancellation,
): Promise<void> {
  return changeDeclaration(app, caller, id, (tx, before, change) =>
    cancelDeclaration(tx, before, from, change),
  );
}
